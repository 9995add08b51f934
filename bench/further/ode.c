/* C twin of ode.alg. */
#include <math.h>
#include <stdio.h>

static void rk4(void (*f)(int, double, const double *, double *), int n, double *t, double h, double *y) {
    double k1[n], k2[n], k3[n], k4[n], z[n];
    f(n, *t, y, k1);
    for (int i = 0; i < n; i++)
        z[i] = y[i] + h / 2 * k1[i];
    f(n, *t + h / 2, z, k2);
    for (int i = 0; i < n; i++)
        z[i] = y[i] + h / 2 * k2[i];
    f(n, *t + h / 2, z, k3);
    for (int i = 0; i < n; i++)
        z[i] = y[i] + h * k3[i];
    f(n, *t + h, z, k4);
    for (int i = 0; i < n; i++)
        y[i] += h / 6 * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]);
    *t += h;
}

static void chain(int n, double t, const double *y, double *dy) {
    int m = n / 2;
    for (int i = 0; i < m; i++)
        dy[i] = y[m + i];
    for (int i = 0; i < m; i++)
        dy[m + i] = (i > 0 ? y[i - 1] : 1 / (1 + t)) - 2 * y[i] + (i < m - 1 ? y[i + 1] : 1) - 0.01 * y[m + i];
}

int main(void) {
    int n, steps;
    if (scanf("%d %d", &n, &steps) != 2)
        return 1;
    double y[n], t = 0, total = 0;
    for (int i = 0; i < n; i++)
        y[i] = (i + 1.0) / n;
    for (int i = 0; i < steps; i++)
        rk4(chain, n, &t, 0.001, y);
    for (int i = 0; i < n; i++)
        total += y[i];
    printf("%.0f \n", floor(1000 * total + 0.5));
    return 0;
}
