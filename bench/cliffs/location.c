// Twin of location.alg.
#include <stdint.h>
#include <stdio.h>

int main(void) {
    int n, rounds;
    if (scanf("%d %d", &n, &rounds) != 2)
        return 1;
    int16_t a[n + 1], sum = 0, i = 0;
    const uint8_t *at = (const uint8_t *)&i;
    for (i = 1; i <= n; i++)
        a[i] = i;
    for (int r = 1; r <= rounds; r++)
        for (int16_t k = 1; k <= 100; k++)
            for (int j = 1; j <= n; j++) {
                a[j] = (int16_t)(a[j] + k);
                sum = (int16_t)(sum + a[j] + (uint8_t)j);
            }
    printf("%d\n", (int16_t)(sum + *at));
}
