/* C twin of heapsort.alg, with function pointers. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static int *key, *other;

static void sift(int root, int last, bool (*before)(int, int), void (*exchange)(int, int)) {
    for (int child = 2 * root; child <= last; child = 2 * root) {
        if (child < last && before(child, child + 1))
            child++;
        if (!before(root, child))
            return;
        exchange(root, child);
        root = child;
    }
}

static void sort(int n, bool (*before)(int, int), void (*exchange)(int, int)) {
    for (int k = n / 2; k >= 1; k--)
        sift(k, n, before, exchange);
    for (int k = n; k >= 2; k--) {
        exchange(1, k);
        sift(1, k - 1, before, exchange);
    }
}

static void swap(int p, int q) {
    int t = key[p];
    key[p] = key[q];
    key[q] = t;
    t = other[p];
    other[p] = other[q];
    other[q] = t;
}

static bool by_key(int i, int j) {
    return key[i] < key[j];
}

static bool by_other(int i, int j) {
    return other[i] > other[j];
}

int main(void) {
    int n, rounds, seed, check = 0;
    if (scanf("%d %d %d", &n, &rounds, &seed) != 3)
        return 1;
    key = malloc((n + 1) * sizeof *key);
    other = malloc((n + 1) * sizeof *other);
    for (int r = 0; r < rounds; r++) {
        for (int i = 1; i <= n; i++) {
            seed = (seed * 1103 + 12345) % 1000003;
            key[i] = seed;
            other[i] = seed / 7 + i;
        }
        sort(n, by_key, swap);
        check += key[n / 3];
        sort(n, by_other, swap);
        check += other[n / 3];
    }
    printf("%d \n", check);
    return 0;
}
