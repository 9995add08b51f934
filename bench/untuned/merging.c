// Twin of merging.alg.
#include <stdio.h>

static void sort(int *a, int *spare, int low, int high) {
    if (low >= high)
        return;
    int middle = (low + high) / 2;
    sort(a, spare, low, middle);
    sort(a, spare, middle + 1, high);
    for (int i = low, j = middle + 1, k = low; k <= high; k++)
        if (i <= middle && (j > high || a[i] <= a[j]))
            spare[k] = a[i++];
        else
            spare[k] = a[j++];
    for (int k = low; k <= high; k++)
        a[k] = spare[k];
}

int main(void) {
    int n, rounds, seed, check = 0;
    if (scanf("%d %d %d", &n, &rounds, &seed) != 3)
        return 1;
    int keys[n + 1], room[n + 1];
    for (int r = 1; r <= rounds; r++) {
        for (int i = 1; i <= n; i++)
            keys[i] = seed = (seed * 125 + 1) % 65521;
        sort(keys, room, 1, n);
        check += keys[n / 3];
    }
    printf("%d\n", check);
}
