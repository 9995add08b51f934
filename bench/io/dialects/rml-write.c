/* C twin of rml-write.alg. */
#include <stdio.h>

int main(void) {
    int rows;
    if (scanf("%d", &rows) != 1)
        return 1;
    for (int row = 1; row <= rows; row++)
        for (int i = 1; i <= 1000; i++)
            printf("%d GIVES%11.2f \r\n", row - i, (float)row + (float)i / 7);
    return 0;
}
