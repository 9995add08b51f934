// Twin of romberg.alg.
#include <stdio.h>

static float romberg(float b, int n) {
    float t[25][25];
    t[0][0] = b * (1 + 1 / (1 + b * b)) / 2;
    for (int k = 1; k <= n; k++) {
        float h = b / (float)(1 << k), sum = 0;
        for (int i = 1; i <= 1 << k; i += 2)
            sum += 1 / (1 + (float)i * h * ((float)i * h));
        t[k][0] = t[k - 1][0] / 2 + h * sum;
        for (int m = 1; m <= k; m++)
            t[k][m] = ((float)(1 << 2 * m) * t[k][m - 1] - t[k - 1][m - 1]) / (float)((1 << 2 * m) - 1);
    }
    return t[n][n];
}

int main(void) {
    int order, outer, inner, count = 0;
    if (scanf("%d,%d,%d", &order, &outer, &inner) != 3)
        return 1;
    for (int r = 1; r <= outer; r++)
        for (int s = 1; s <= inner; s++)
            if (romberg((float)s / 4 + (float)r / 4096, order) < 0.6F)
                count++;
    printf("%d\n", count);
}
