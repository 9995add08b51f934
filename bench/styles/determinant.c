// Twin of determinant.alg.
#include <stdio.h>

static float det(float a[20][20], int n) {
    float w[20][20], d = 1;
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            w[i][j] = a[i][j];
    for (int k = 0; k < n; k++) {
        d *= w[k][k];
        for (int i = k + 1; i < n; i++) {
            float f = w[i][k] / w[k][k];
            for (int j = k + 1; j < n; j++)
                w[i][j] -= f * w[k][j];
        }
    }
    return d;
}

int main(void) {
    static float m[20][20];
    int n, outer, inner;
    volatile int count = 0; // or only the last round would be run
    if (scanf("%d %d %d", &n, &outer, &inner) != 3)
        return 1;
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            m[i][j] = i == j ? 4 : 1;
    for (int r = 1; r <= outer; r++) {
        count = 0;
        for (int s = 1; s <= inner; s++) {
            m[0][0] = (float)(r + s);
            if (det(m, n) > 100000.5F)
                count++;
        }
    }
    printf("%d\n", count);
}
