// Twin of products.alg.
#include <math.h>
#include <stdio.h>

#define MULTIPLY(name, T) \
    static T name(int n, T a[n][n], T b[n][n], T c[n][n]) { \
        T trace = 0; \
        for (int i = 0; i < n; i++) { \
            for (int j = 0; j < n; j++) \
                c[i][j] = 0; \
            for (int k = 0; k < n; k++) \
                for (int j = 0; j < n; j++) \
                    c[i][j] += a[i][k] * b[k][j]; \
        } \
        for (int i = 0; i < n; i++) \
            trace += c[i][i]; \
        return trace; \
    }

MULTIPLY(multiply_integers, int)
MULTIPLY(multiply_reals, double)

int main(void) {
    int n, rounds, whole = 0;
    if (scanf("%d %d", &n, &rounds) != 2)
        return 1;
    int p[n][n], q[n][n];
    double x[n][n], y[n][n], part = 0;
    for (int r = 1; r <= rounds; r++) {
        for (int i = 0; i < n; i++)
            for (int j = 0; j < n; j++) {
                p[i][j] = (i + j + 2 + r) / 64 - 2;
                x[i][j] = (i - j + r) / 8.0;
            }
        whole = (whole + multiply_integers(n, p, p, q)) / 2;
        part += multiply_reals(n, x, x, y);
    }
    printf("%d %d\n", whole, (int)floor(part / rounds / 1000));
}
