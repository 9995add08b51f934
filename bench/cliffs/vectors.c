// A filter whose loop can be vectorised, and whose arrays stay in the cache. Input: length, rounds.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    int n = 0;
    int rounds = 0;
    if (scanf("%d %d", &n, &rounds) != 2)
        return 1;
    double *x = calloc(n + 1, sizeof *x);
    double *y = calloc(n + 1, sizeof *y);
    for (int i = 1; i <= n; i++)
        x[i] = (double)i / n;
    for (int r = 1; r <= rounds; r++)
        for (int i = 1; i <= n; i++)
            y[i] = (y[i] * 0.5 + x[i]) * x[i] + r;
    printf("%d \n", (int)floor(y[n / 2] * 100 + 0.5));
    free(x);
    free(y);
    return 0;
}
