/* C twin of os360-write.alg. */
#include <stdio.h>

int main(void) {
    int rows;
    if (scanf("%d", &rows) != 1)
        return 1;
    for (int row = 1; row <= rows; row++)
        for (int i = 1; i <= 1000; i++)
            printf("%+11d  GIVES%+.6f'+00  \n", row + i, 1 + i / 170.0);
    return 0;
}
