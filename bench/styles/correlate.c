// Twin of correlate.alg.
#include <stdio.h>

int main(void) {
    static short s[2001];
    int n, rounds, peak = 0;
    if (scanf("%d,%d", &n, &rounds) != 2)
        return 1;
    for (int r = 1; r <= rounds; r++) {
        for (int i = 1; i <= n; i++)
            s[i] = (short)((i + r) % 7 - 3);
        for (int lag = 1; lag < n; lag++) {
            short sum = 0;
            for (int i = lag + 1; i <= n; i++)
                sum = (short)(sum + s[i] * s[i - lag]);
            if (sum > peak)
                peak = sum;
        }
    }
    printf("%d\n", peak);
}
