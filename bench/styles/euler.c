// Twin of euler.alg.
#include <math.h>
#include <stdio.h>

int main(void) {
    long n, rounds;
    if (scanf("%ld;%ld", &n, &rounds) != 2)
        return 1;
    double total = 0;
    for (long r = 1; r <= rounds; r++) {
        double x = 1 + (double)r / (double)rounds;
        for (int i = 0; i <= n; i++)
            for (int j = 0; j <= i; j++) {
                int divisor = 1 + j / 2;
                total += ((i + j) % 2 ? -1 : 1) * ((x + j) * (x + j) * (x + j)) / (double)(2L << i) / divisor;
            }
    }
    printf("%ld\n", (long)floor(total));
}
