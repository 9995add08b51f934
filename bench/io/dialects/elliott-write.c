/* C twin of elliott-write.alg. */
#include <stdio.h>

int main(void) {
    int rows;
    if (scanf("%d", &rows) != 1)
        return 1;
    printf("\n\n\n TABLE \n\n");
    for (int row = 1; row <= rows; row++)
        for (int i = 1; i <= 1000; i++)
            printf("\n%7d GIVES%11.4f", row - i, row + i / 7.0);
    return 0;
}
