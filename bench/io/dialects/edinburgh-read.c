/* C twin of edinburgh-read.alg. */
#include <stdio.h>

int main(void) {
    int rows, k, large = 0;
    double x;
    if (scanf("%d;", &rows) != 1)
        return 1;
    for (int i = 0; i < rows * 1000 && scanf("%d; %lf;", &k, &x) == 2; i++)
        large = (large + (x > k)) % 10000;
    printf("%5d  \n", large);
    return 0;
}
