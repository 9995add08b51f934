// Twin of flowchart.alg.
#include <math.h>
#include <stdio.h>

int main(void) {
    int n, rounds;
    if (scanf("%d %d", &n, &rounds) != 2)
        return 1;
    double a[n + 1], b[n + 1], c[2 * n + 1], total = 0;
    for (int r = 1; r <= rounds; r++) {
        for (int i = 0; i <= n; i++) {
            a[i] = i + r;
            b[i] = n - i;
            c[i] = c[n + i] = 0;
        }
        for (int i = 0; i <= n; i++)
            for (int j = 0; j <= n; j++)
                c[i + j] += a[i] * b[j];
        total += c[n];
    }
    printf("%d\n", (int)floor(total / rounds));
}
