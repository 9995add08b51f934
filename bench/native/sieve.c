/* C twin of sieve.alg. */
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static int32_t seed;

/* Lehmer generator kept within 32 bits, yields 0 to m - 1. */
static int32_t draw(int32_t m) {
    int32_t hi = seed / 127773;
    seed = 16807 * (seed - hi * 127773) - 2836 * hi;
    if (seed < 0)
        seed += 2147483647;
    return seed % m;
}

static int32_t check;

static void mix(int32_t v) {
    check = (check * 31 + v) % 1000003;
}

static void show(int32_t v) {
    printf("%d \n", v);
}

int main(void) {
    int32_t n, rounds, found = 0;
    if (scanf("%d %d %d", &n, &rounds, &seed) != 3)
        return 1;
    bool *prime = malloc((n + 1) * sizeof *prime);
    for (int r = 0; r < rounds; r++) {
        int32_t limit = n - draw(n / 10);
        int32_t root = (int32_t)sqrt(limit + 0.5);
        for (int i = 2; i <= limit; i++)
            prime[i] = true;
        for (int i = 2; i <= root; i++)
            if (prime[i])
                for (int j = i * i; j <= limit; j += i)
                    prime[j] = false;
        found = 0;
        for (int i = 2; i <= limit; i++)
            if (prime[i])
                found++;
        mix(found);
    }
    show(check);
    show(found);
    free(prime);
    return 0;
}
