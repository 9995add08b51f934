// Twin of moving.alg.
#include <math.h>
#include <stdio.h>

int main(void) {
    int n, rounds;
    if (scanf("%d;%d", &n, &rounds) != 2)
        return 1;
    double y[n + 1], mean[n + 1], total = 0;
    for (int r = 1; r <= rounds; r++) {
        for (int t = 1; t <= n; t++) {
            y[t] = t + r;
            mean[t] = 0;
        }
        for (int lag = 0; lag <= 11; lag++)
            for (int t = 12; t <= n; t++)
                mean[t] += (12 - lag) / 64.0 * y[t - lag];
        total += mean[n];
    }
    printf("%ld\n", (long)floor(total / rounds));
}
