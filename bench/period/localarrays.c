/* C twin of localarrays.alg, with variable-length arrays on the stack. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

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

static double bezier(const double *points, int n, double t) {
    double c[n];
    memcpy(c, points, sizeof c);
    for (int k = n - 1; k >= 1; k--)
        for (int i = 0; i < k; i++)
            c[i] += t * (c[i + 1] - c[i]);
    return c[0];
}

static void smooth(double *x, int n, double diagonal) {
    double factor[n], right[n];
    factor[0] = 1.0 / diagonal;
    right[0] = x[0] * factor[0];
    for (int i = 1; i < n; i++) {
        factor[i] = 1.0 / (diagonal - factor[i - 1]);
        right[i] = (x[i] + right[i - 1]) * factor[i];
    }
    x[n - 1] = right[n - 1];
    for (int i = n - 2; i >= 0; i--)
        x[i] = right[i] + factor[i] * x[i + 1];
}

static double trial(int n) {
    double points[n];
    double t = draw(1000) / 1000.0;
    for (int i = 0; i < n; i++)
        points[i] = t + (i + 1);
    smooth(points, n, 3.0 + t);
    return bezier(points, n, t) + points[n - 1];
}

int main(void) {
    int32_t top, calls;
    if (scanf("%d %d %d", &top, &calls, &seed) != 3)
        return 1;
    double total = 0.0;
    for (int r = 0; r < calls; r++)
        total += trial(2 + draw(top - 1));
    show(nearest(total));
    return 0;
}
