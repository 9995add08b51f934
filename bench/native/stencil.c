/* C twin of stencil.alg. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static int32_t seed;

/* Lehmer generator kept within 32 bits, yields 0 to m - 1. */
static int32_t draw(int32_t m) {
    int32_t hi = seed / 127773;
    seed = 16807 * (seed - hi * 127773) - 2836 * hi;
    if (seed < 0)
        seed += 2147483647;
    return seed % m;
}

static void show(int32_t v) {
    printf("%d \n", v);
}

static int32_t nearest(double x) {
    return (int32_t)floor(x + 0.5);
}

static void sweep(int w, double to[restrict w][w], double from[restrict w][w]) {
    for (int i = 1; i < w - 1; i++)
        for (int j = 1; j < w - 1; j++)
            to[i][j] = 0.2 * (from[i][j] + from[i - 1][j] + from[i + 1][j] + from[i][j - 1] + from[i][j + 1]);
}

int main(void) {
    int32_t n, sweeps;
    if (scanf("%d %d %d", &n, &sweeps, &seed) != 3)
        return 1;
    int w = 2 * n + 1;
    double(*u)[w] = malloc(sizeof(double[w][w])), (*v)[w] = malloc(sizeof(double[w][w]));
    for (int i = 0; i < w; i++)
        for (int j = 0; j < w; j++)
            u[i][j] = v[i][j] = draw(1000) / 10.0;
    for (int s = 0; s < sweeps; s++) {
        sweep(w, v, u);
        sweep(w, u, v);
        u[n][n] += 10.0;
    }
    double total = 0.0, moment = 0.0;
    for (int i = 0; i < w; i++)
        for (int j = 0; j < w; j++) {
            total += u[i][j];
            moment += (i - n + 2 * (j - n)) * u[i][j];
        }
    show(nearest(10.0 * total));
    show(nearest(moment));
    show(nearest(10000.0 * u[n + 1][n - 2]));
    free(u);
    free(v);
    return 0;
}
