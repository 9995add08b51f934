/* C twin of matmul.alg. */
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

static int32_t check;

static void mix(int32_t v) {
    check = (check * 31 + v) % 1000003;
}

static void show(int32_t v) {
    printf("%d \n", v);
}

static int32_t nearest(double x) {
    return (int32_t)floor(x + 0.5);
}

static void fill(int n, double a[n][n]) {
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            a[i][j] = (draw(33) - 16) / 8.0;
}

static void multiply(int n, double a[restrict n][n], double b[restrict n][n], double c[restrict n][n]) {
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++)
            c[i][j] = 0.0;
        for (int k = 0; k < n; k++) {
            double f = a[i][k];
            for (int j = 0; j < n; j++)
                c[i][j] += f * b[k][j];
        }
    }
}

int main(void) {
    int32_t n, rounds;
    if (scanf("%d %d %d", &n, &rounds, &seed) != 3)
        return 1;
    size_t size = sizeof(double[n][n]);
    double(*a)[n] = malloc(size), (*b)[n] = malloc(size);
    double(*c)[n] = malloc(size), (*d)[n] = malloc(size);
    fill(n, b);
    for (int r = 0; r < rounds; r++) {
        fill(n, a);
        multiply(n, a, b, c);
        multiply(n, c, a, d);
        for (int i = 0; i < n; i++) {
            double s = 0.0;
            for (int j = 0; j < n; j++)
                s += d[i][j];
            mix(nearest(512.0 * s));
        }
    }
    show(check);
    show(nearest(512.0 * d[0][n - 1]));
    free(a);
    free(b);
    free(c);
    free(d);
    return 0;
}
