/* C twin of dynprog.alg. */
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

static int32_t least(int32_t a, int32_t b) {
    return a < b ? a : b;
}

int main(void) {
    int32_t n, capacity, rounds;
    if (scanf("%d %d %d %d", &n, &capacity, &rounds, &seed) != 4)
        return 1;
    int32_t *s = malloc(n * sizeof *s), *t = malloc(n * sizeof *t);
    int32_t(*d)[n + 1] = malloc(sizeof(int32_t[n + 1][n + 1]));
    int32_t *best = malloc((capacity + 1) * sizeof *best);
    for (int r = 0; r < rounds; r++) {
        for (int i = 0; i < n; i++) {
            s[i] = draw(4);
            t[i] = draw(4);
        }
        for (int i = 0; i <= n; i++)
            d[i][0] = d[0][i] = i;
        for (int i = 1; i <= n; i++)
            for (int j = 1; j <= n; j++)
                d[i][j] = least(least(d[i - 1][j], d[i][j - 1]) + 1, d[i - 1][j - 1] + (s[i - 1] != t[j - 1]));
        mix(d[n][n]);

        for (int j = 0; j <= capacity; j++)
            best[j] = 0;
        for (int i = 0; i < n / 4; i++) {
            int32_t size = 1 + draw(100);
            int32_t worth = 1 + draw(1000);
            for (int j = capacity; j >= size; j--)
                if (best[j - size] + worth > best[j])
                    best[j] = best[j - size] + worth;
        }
        mix(best[capacity]);
    }
    show(check);
    show(d[n][n]);
    show(best[capacity]);
    free(s);
    free(t);
    free(d);
    free(best);
    return 0;
}
