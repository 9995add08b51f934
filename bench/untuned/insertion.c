// Twin of insertion.alg.
#include <stdio.h>

int main(void) {
    static short a[1001];
    int n, rounds, seed, check = 0;
    if (scanf("%d %d %d", &n, &rounds, &seed) != 3)
        return 1;
    for (int r = 1; r <= rounds; r++) {
        for (int i = 1; i <= n; i++) {
            seed = (seed * 13 + 5) % 2003;
            a[i] = (short)seed;
        }
        for (int i = 2; i <= n; i++) {
            short x = a[i];
            int j = i - 1;
            for (; j > 0 && a[j] > x; j--)
                a[j + 1] = a[j];
            a[j + 1] = x;
        }
        check = (check + a[n / 2]) % 10000;
    }
    printf("%d\n", check);
}
