// Twin of hoare.alg.
#include <stdio.h>

static void exchange(long *x, long *y) {
    long t = *x;
    *x = *y;
    *y = t;
}

static void sort(long *a, long low, long high) {
    if (low >= high)
        return;
    long pivot = a[high], i = low;
    for (long j = low; j < high; j++)
        if (a[j] < pivot)
            exchange(&a[i++], &a[j]);
    exchange(&a[i], &a[high]);
    sort(a, low, i - 1);
    sort(a, i + 1, high);
}

int main(void) {
    long n, rounds, seed, check = 0;
    if (scanf("%ld;%ld;%ld", &n, &rounds, &seed) != 3)
        return 1;
    long keys[n + 1];
    for (long r = 1; r <= rounds; r++) {
        for (long i = 1; i <= n; i++)
            keys[i] = seed = (seed * 3125 + 7) % 1048573;
        sort(keys, 1, n);
        check += keys[n / 2];
    }
    printf("%ld\n", check);
}
