/* C twin of nase-write.alg. */
#include <stdio.h>

int main(void) {
    int rows;
    if (scanf("%d", &rows) != 1)
        return 1;
    for (int row = 1; row <= rows; row++)
        for (int i = 1; i <= 1000; i++)
            printf(" %d GIVES %.12g \n", row + i, row + i / 7.0);
    return 0;
}
