/* C twin of edinburgh-write.alg. */
#include <stdio.h>

int main(void) {
    int rows;
    if (scanf("%d", &rows) != 1)
        return 1;
    for (int row = 1; row <= rows; row++)
        for (int i = 1; i <= 1000; i++)
            printf("%7d  GIVES%11.4f  \n", row - i, row + i / 7.0);
    return 0;
}
