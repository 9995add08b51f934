// Twin of mixture.alg.
#include <math.h>
#include <stdio.h>

int main(void) {
    long rounds;
    if (scanf("%ld", &rounds) != 1)
        return 1;
    double a[31], b[31], c[31], p[11], total = 0;
    for (int i = 1; i <= 30; i++) {
        a[i] = i / 32.0;
        b[i] = 1 - i / 64.0;
    }
    for (int i = 0; i <= 10; i++)
        p[i] = 1.0 / (i + 1);
    for (long r = 1; r <= rounds; r++) {
        double x = (double)r / (double)rounds, y = 0, root = 1, greatest = 0;
        a[7] = x;
        for (int i = 1; i <= 30; i++)
            c[i] = a[i] + b[i];
        for (int i = 1; i <= 30; i++)
            c[i] = c[i] * b[i];
        for (int i = 10; i >= 0; i--)
            y = y * x + p[i];
        for (int i = 1; i <= 5; i++)
            root = 0.5 * (root + y / root);
        for (int i = 1; i <= 30; i++)
            if (fabs(c[i]) > greatest)
                greatest = fabs(c[i]);
        total = total + root + greatest;
    }
    printf("%ld\n", (long)floor(total / 100));
}
