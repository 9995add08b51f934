/* C twin of lu.alg. */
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

static double dot(int n, const double *x, const double *y) {
    double s = 0.0;
    for (int k = 0; k < n; k++)
        s += x[k] * y[k];
    return s;
}

static void axpy(int n, double *restrict y, const double *restrict x, double f) {
    for (int k = 0; k < n; k++)
        y[k] += x[k] * f;
}

static void swap(int n, double *restrict x, double *restrict y) {
    for (int k = 0; k < n; k++) {
        double t = x[k];
        x[k] = y[k];
        y[k] = t;
    }
}

/* Returns the logarithm of the magnitude of the determinant. */
static double decompose(int n, double a[n][n], int32_t *p) {
    double logdet = 0.0;
    for (int k = 0; k < n; k++) {
        double big = -1.0;
        int m = k;
        for (int i = k; i < n; i++)
            if (fabs(a[i][k]) > big) {
                big = fabs(a[i][k]);
                m = i;
            }
        logdet += log(big);
        p[k] = m;
        if (m != k)
            swap(n, a[k], a[m]);
        for (int i = k + 1; i < n; i++) {
            a[i][k] /= a[k][k];
            axpy(n - k - 1, a[i] + k + 1, a[k] + k + 1, -a[i][k]);
        }
    }
    return logdet;
}

static void solve(int n, double a[n][n], const int32_t *p, double *b) {
    for (int k = 0; k < n; k++) {
        double t = b[p[k]];
        b[p[k]] = b[k];
        b[k] = t - dot(k, a[k], b);
    }
    for (int k = n - 1; k >= 0; k--)
        b[k] = (b[k] - dot(n - k - 1, a[k] + k + 1, b + k + 1)) / a[k][k];
}

int main(void) {
    int32_t n, rounds;
    if (scanf("%d %d %d", &n, &rounds, &seed) != 3)
        return 1;
    double(*a)[n] = malloc(sizeof(double[n][n]));
    double *x = malloc(n * sizeof *x), *b = malloc(n * sizeof *b);
    int32_t *p = malloc(n * sizeof *p);
    double total = 0.0;
    for (int r = 0; r < rounds; r++) {
        for (int i = 0; i < n; i++) {
            x[i] = draw(199) - 99;
            for (int j = 0; j < n; j++)
                a[i][j] = draw(2000001) * 0.000001 - 1.0;
        }
        for (int i = 0; i < n; i++)
            b[i] = dot(n, a[i], x);
        total += decompose(n, a, p);
        solve(n, a, p, b);
        for (int i = 0; i < n; i++)
            mix(nearest(100.0 * b[i]));
    }
    show(check);
    show(nearest(100.0 * total));
    free(a);
    free(x);
    free(b);
    free(p);
    return 0;
}
