// Twin of jordan.alg.
#include <math.h>
#include <stdio.h>

static void reduce(int n, int k, double *row, const double *pivotal) {
    double f = row[k] / pivotal[k];
    for (int j = k; j <= n; j++)
        row[j] -= f * pivotal[j];
}

int main(void) {
    int n, rounds;
    if (scanf("%d %d", &n, &rounds) != 2)
        return 1;
    double a[n][n + 1], total = 0;
    for (int r = 1; r <= rounds; r++) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++)
                a[i][j] = 1.0 / (i + j + 2);
            a[i][i] += 2;
            a[i][n] = r;
        }
        for (int k = 0; k < n; k++)
            for (int i = 0; i < n; i++)
                if (i != k)
                    reduce(n, k, a[i], a[k]);
        total += a[n - 1][n] / a[n - 1][n - 1];
    }
    printf("JORDAN\n%d\n", (int)floor(total / 10));
}
