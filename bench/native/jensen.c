/* C twin of jensen.alg: every summation is a plain loop. */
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

static double quadratic_form(int n, double a[n][n], const double *x) {
    double si = 0.0;
    for (int i = 0; i < n; i++) {
        double sj = 0.0;
        for (int j = 0; j < n; j++)
            sj += a[i][j] * x[j];
        si += x[i] * sj;
    }
    return si;
}

static double lower_trace(int n, double a[n][n]) {
    double si = 0.0;
    for (int i = 0; i < n; i++) {
        double sj = 0.0;
        for (int j = 0; j <= i; j++) {
            double sk = 0.0;
            for (int k = 0; k < n; k++)
                sk += a[j][k] * a[k][i];
            sj += a[i][j] * sk;
        }
        si += sj;
    }
    return si;
}

static double harmonic(int n, const double *x, int r) {
    double si = 0.0;
    for (int i = 1; i <= n; i++) {
        double sj = 0.0;
        for (int j = i; j <= n; j++)
            sj += x[j - 1] / (i + j + r);
        si += sj;
    }
    return si;
}

static int32_t triangles(int n, int32_t g[n][n]) {
    int32_t s = 0;
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            if (g[i][j] != 0)
                for (int k = 0; k < n; k++)
                    s += g[i][k] * g[j][k];
    return s;
}

int main(void) {
    int32_t n, rounds;
    if (scanf("%d %d %d", &n, &rounds, &seed) != 3)
        return 1;
    double(*a)[n] = malloc(sizeof(double[n][n]));
    int32_t(*g)[n] = malloc(sizeof(int32_t[n][n]));
    double *x = malloc(n * sizeof *x);
    for (int i = 0; i < n; i++) {
        x[i] = draw(1000) / 1000.0;
        for (int j = 0; j < n; j++) {
            a[i][j] = draw(1000) / 1000.0;
            g[i][j] = draw(2);
        }
    }
    double form = 0.0, trace = 0.0, series = 0.0;
    for (int r = 1; r <= rounds; r++) {
        int i = draw(n);
        int j = draw(n);
        x[j] = a[i][j] = draw(1000) / 1000.0;
        g[i][j] = 1 - g[i][j];
        form += quadratic_form(n, a, x);
        trace += lower_trace(n, a);
        series += harmonic(n, x, r);
        mix(triangles(n, g));
    }
    show(nearest(10.0 * form));
    show(nearest(trace));
    show(nearest(1000.0 * series));
    show(check);
    free(a);
    free(g);
    free(x);
    return 0;
}
