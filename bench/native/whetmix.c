/* C twin of whetmix.alg. */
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

static void relax(double v[4], double t, double u, double w) {
    for (int c = 0; c < 6; c++) {
        v[0] = (v[1] + v[2] - v[3]) * t + u;
        v[1] = (v[2] + v[3] - v[0]) * t;
        v[2] = (v[3] - v[0] + v[1]) * t + u;
        v[3] = (v[0] + v[1] + v[2]) / w;
    }
}

static double blend(double a, double b, double t, double u, double w) {
    a = t * (a + b);
    b = t * (a - b) + u;
    return (a + b) / w;
}

static void rotate(double e[4], int j, int k, int l) {
    e[3] = e[j];
    e[j] = e[k];
    e[k] = e[l];
    e[l] = e[3];
}

int main(void) {
    int32_t passes, n, jumps = 0, ints = 0;
    double simple = 0, elements = 0, params = 0, trig = 0, calls = 0, moves = 0, funcs = 0;
    if (scanf("%d %d %d", &passes, &n, &seed) != 3)
        return 1;
    for (int pass = 0; pass < passes; pass++) {
        double t = 0.2 + draw(1000) / 10000.0;
        double u = 0.5 + draw(1000) / 1000.0;
        double w = 4.0 + u;

        double x1 = u, x2 = -u, x3 = -u, x4 = -u;
        for (int i = 0; i < 2 * n; i++) {
            x1 = (x2 + x3 - x4) * t + u;
            x2 = (x3 + x4 - x1) * t;
            x3 = (x4 - x1 + x2) * t + u;
            x4 = (x1 + x2 + x3) * t;
            simple += x4;
        }

        double e[4] = {x4, x3, x2, x1};
        for (int i = 0; i < 2 * n; i++) {
            e[0] = (e[1] - e[2] + e[3]) * t + u;
            e[1] = (e[0] + e[2] - e[3]) * t + u;
            e[2] = (e[0] + e[1] + e[3]) * t;
            e[3] = (e[0] - e[1] + e[2]) * t;
            elements += e[2];
        }

        for (int i = 0; i < n / 4; i++) {
            e[3] += t;
            relax(e, t, u, w);
            params += e[0];
        }

        int32_t j = draw(50);
        for (int i = 0; i < 8 * n; i++) {
            j = j < 20 ? j + 17 : j - 11;
            j = j > 30 ? j - 23 : j + 5;
            if (j != 22)
                jumps++;
        }

        j = 1 + draw(90);
        int32_t k = 2, l = 3;
        for (int i = 1; i <= 2 * n; i++) {
            j = (j * k + l * (l - k) + i) % 97;
            k = 1 + j / 25;
            l = 4 + j / 7;
            e[k - 1] = j + k + l;
        }
        ints += j + (int32_t)e[k - 1];

        double x = t, y = u;
        for (int i = 0; i < n / 2; i++) {
            x = t * atan(w * sin(x) * cos(y) / 4.0 + u);
            y = t * atan(w * sin(y) * cos(x) / 4.0 - u);
            trig += x - y;
        }

        double z = u;
        for (int i = 0; i < 3 * n; i++) {
            z = blend(z, x, t, u, w);
            calls += z;
        }

        j = draw(3);
        k = j == 2 ? 0 : j + 1;
        l = 3 - j - k;
        e[0] = t;
        e[1] = u;
        e[2] = z;
        for (int i = 0; i < 6 * n; i++) {
            rotate(e, j, k, l);
            moves += e[0];
        }

        x = u;
        for (int i = 0; i < n; i++) {
            x = sqrt(exp(log(x + u) / w) + t);
            funcs += x;
        }
    }
    show(nearest(simple));
    show(nearest(elements));
    show(nearest(params));
    show(jumps);
    show(ints);
    show(nearest(trig));
    show(nearest(calls));
    show(nearest(moves));
    show(nearest(funcs));
    return 0;
}
