// Twin of allreal.alg.
#include <stdio.h>

int main(void) {
    int n, rounds, count = 0;
    if (scanf("%d %d", &n, &rounds) != 2)
        return 1;
    char prime[n + 1];
    for (int r = 1; r <= rounds; r++) {
        for (int i = 2; i <= n; i++)
            prime[i] = 1;
        for (int i = 2; i <= n - r; i++)
            if (prime[i]) {
                count++;
                for (int k = i + i; k <= n; k += i)
                    prime[k] = 0;
            }
    }
    printf("%d\n", count);
}
