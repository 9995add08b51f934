/* C twin of integrate.alg: Simpson's rule is expanded in place for each
   integrand, and the formal procedure is a function pointer with a parameter. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>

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

/* Sets result to the integral of the expression fx over x from a to b. */
#define SIMPSON(result, x, a, b, n, fx) \
    do { \
        double h = ((b) - (a)) / (n); \
        double x = (a), s = (fx); \
        for (int i = 1; i <= (n); i++) { \
            x = (a) + (i - 0.5) * h; \
            s += 4.0 * (fx); \
            x = (a) + i * h; \
            s += 2.0 * (fx); \
        } \
        result = (s - (fx)) * h / 6.0; \
    } while (0)

static double slice(double x, double c, int n) {
    double area;
    SIMPSON(area, y, -x, x, n, (x + y * y) / (c + x * x + y * y));
    return area;
}

static double gauss(double (*f)(double, double), double p, double a, double b, int depth) {
    double m = 0.5 * (a + b);
    if (depth > 0)
        return gauss(f, p, a, m, depth - 1) + gauss(f, p, m, b, depth - 1);
    double h = 0.5 * (b - a), d = 0.774596669241483 * h;
    return h * (8.0 * f(m, p) + 5.0 * (f(m - d, p) + f(m + d, p))) / 9.0;
}

static double bell(double t, double p) {
    return 1.0 / (1.0 + p * t * t);
}

static double arc(double t, double p) {
    return sqrt(p + t * t);
}

int main(void) {
    int32_t n, depth, rounds;
    if (scanf("%d %d %d %d", &n, &depth, &rounds, &seed) != 4)
        return 1;
    double byname = 0.0, formal = 0.0;
    for (int r = 0; r < rounds; r++) {
        double c = 1.0 + draw(1000) / 1000.0, wedge, cubic;
        SIMPSON(wedge, x, 0.0, c, n, slice(x, c, n));
        SIMPSON(cubic, x, 1.0, 2.0, n, ((x - c) * x + 2.0) * x);
        byname = byname + wedge + cubic;
        formal += gauss(bell, c, 0.0, 2.0, depth) + gauss(arc, c, -1.0, c, depth);
    }
    show(nearest(10000.0 * byname));
    show(nearest(10000.0 * formal));
    return 0;
}
