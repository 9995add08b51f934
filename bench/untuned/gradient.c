// Twin of gradient.alg.
#include <math.h>
#include <stdio.h>

static void residual(const double *x, const double *b, double *d, int n) {
    for (int i = 1; i <= n; i++)
        d[i] = b[i] - (4 * x[i] - x[i - 1] - x[i + 1]);
}

static void add(double *x, double factor, const double *y, int n) {
    for (int i = 1; i <= n; i++)
        x[i] += factor * y[i];
}

int main(void) {
    int n, rounds;
    if (scanf("%d %d", &n, &rounds) != 2)
        return 1;
    double x[n + 2], b[n + 1], d[n + 1], total = 0;
    for (int i = 0; i <= n + 1; i++)
        x[i] = 0;
    for (int r = 1; r <= rounds; r++) {
        for (int i = 1; i <= n; i++)
            b[i] = i + r;
        residual(x, b, d, n);
        add(x, 0.25, d, n);
        residual(x, b, d, n);
        add(x, 0.2, d, n);
        double sum = 0;
        for (int i = 1; i <= n / 8; i++)
            sum += d[i] * d[i];
        total += sum;
    }
    printf("%d\n", (int)floor(total / 100));
}
