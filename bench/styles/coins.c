// Twin of coins.alg.
#include <stdio.h>

int main(void) {
    static const long coins[] = {12, 24, 30, 60, 120, 240, 252};
    long n, rounds, total = 0;
    if (scanf("%ld;%ld", &n, &rounds) != 2)
        return 1;
    long ways[n + 1], fewest[n + 1];
    for (long r = 1; r <= rounds; r++) {
        ways[0] = 1;
        fewest[0] = 0;
        for (long i = 1; i <= n; i++) {
            ways[i] = 0;
            fewest[i] = r + 1000;
        }
        for (int c = 0; c < 7; c++)
            for (long i = coins[c]; i <= n; i++) {
                ways[i] += ways[i - coins[c]];
                if (fewest[i - coins[c]] + 1 < fewest[i])
                    fewest[i] = fewest[i - coins[c]] + 1;
            }
        total += ways[n] + fewest[n - 1];
    }
    printf("%ld\n", total);
}
