// Twin of bisection.alg.
#include <stdio.h>

int main(void) {
    int n, searches;
    if (scanf("%d %d", &n, &searches) != 2)
        return 1;
    int table[n + 1], total = 0, key = 0;
    for (int i = 1; i <= n; i++)
        table[i] = i * i;
    for (int i = 1; i <= searches; i++) {
        key = (key + 7919) % table[n];
        int low = 1, high = n;
        while (low < high) {
            int middle = (low + high) / 2;
            if (table[middle] < key)
                low = middle + 1;
            else
                high = middle;
        }
        total = (total + low) % 1000003;
    }
    printf("%d\n", total);
}
