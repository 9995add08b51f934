/* C twin of quicksort.alg. */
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

static void insertion(int32_t *a, int lo, int hi) {
    for (int i = lo + 1; i <= hi; i++) {
        int32_t t = a[i];
        int j = i;
        for (; j > lo && a[j - 1] > t; j--)
            a[j] = a[j - 1];
        a[j] = t;
    }
}

static void sort(int32_t *a, int lo, int hi) {
    if (hi - lo < 10) {
        insertion(a, lo, hi);
        return;
    }
    int32_t pivot = a[(lo + hi) / 2];
    int i = lo - 1, j = hi + 1;
    for (;;) {
        do
            i++;
        while (a[i] < pivot);
        do
            j--;
        while (a[j] > pivot);
        if (i >= j)
            break;
        int32_t t = a[i];
        a[i] = a[j];
        a[j] = t;
    }
    sort(a, lo, j);
    sort(a, j + 1, hi);
}

int main(void) {
    int32_t n, rounds;
    if (scanf("%d %d %d", &n, &rounds, &seed) != 3)
        return 1;
    int32_t *a = malloc(n * sizeof *a);
    for (int r = 0; r < rounds; r++) {
        for (int i = 0; i < n; i++)
            a[i] = draw(1000000000);
        sort(a, 0, n - 1);
        for (int i = 0; i < n; i++)
            mix(a[i]);
    }
    show(check);
    show(a[(n - 1) / 2]);
    free(a);
    return 0;
}
