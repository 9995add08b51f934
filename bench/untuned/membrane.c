// Twin of membrane.alg.
#include <math.h>
#include <stdio.h>

// The KDF9 stores by columns, so the subscripts change places here.
static void leap(int n, double old[n + 2][n + 2], double now[n + 2][n + 2]) {
    for (int i = 1; i <= n; i++)
        for (int j = 1; j <= n; j++)
            old[i][j] = 2 * now[i][j] - old[i][j] +
                        0.25 * (now[i - 1][j] + now[i + 1][j] + now[i][j - 1] + now[i][j + 1] - 4 * now[i][j]);
}

int main(void) {
    int n, steps;
    if (scanf("%d;%d", &n, &steps) != 2)
        return 1;
    double u[n + 2][n + 2], v[n + 2][n + 2];
    for (int i = 0; i <= n + 1; i++)
        for (int j = 0; j <= n + 1; j++)
            u[i][j] = v[i][j] = i * (n + 1 - i) * j * (n + 1 - j);
    for (int t = 1; t <= steps; t++) {
        leap(n, u, v);
        leap(n, v, u);
    }
    printf("%ld\n", (long)floor(v[n / 3][n / 2] / 10));
}
