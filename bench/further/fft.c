/* C twin of fft.alg. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static double *c, *s;

static void swap(double *a, double *b) {
    double t = *a;
    *a = *b;
    *b = t;
}

static void fft(double *x, double *y, int n, double sense) {
    for (int i = 0, j = 0; i < n - 1; i++) {
        if (i < j) {
            swap(&x[i], &x[j]);
            swap(&y[i], &y[j]);
        }
        int k = n / 2;
        for (; k <= j; k /= 2)
            j -= k;
        j += k;
    }
    for (int half = 1; half < n; half *= 2) {
        int stride = n / (2 * half);
        for (int i = 0; i < n; i += 2 * half)
            for (int k = 0; k < half; k++) {
                double wr = c[k * stride], wi = sense * s[k * stride];
                int j = i + k + half;
                double t = wr * x[j] - wi * y[j], u = wr * y[j] + wi * x[j];
                x[j] = x[i + k] - t;
                y[j] = y[i + k] - u;
                x[i + k] += t;
                y[i + k] += u;
            }
    }
}

int main(void) {
    int m, rounds;
    if (scanf("%d %d", &m, &rounds) != 2)
        return 1;
    int n = 1 << m;
    double *re = malloc(3 * n * sizeof *re), *im = re + n;
    c = im + n;
    s = c + n / 2;
    for (int i = 0; i < n / 2; i++) {
        c[i] = cos(6.283185307179586 * i / n);
        s[i] = sin(6.283185307179586 * i / n);
    }
    for (int i = 0; i < n; i++) {
        re[i] = i % 7;
        im[i] = i % 3;
    }
    for (int r = 0; r < rounds; r++) {
        fft(re, im, n, -1);
        fft(re, im, n, 1);
        for (int i = 0; i < n; i++) {
            re[i] /= n;
            im[i] /= n;
        }
    }
    double total = 0;
    for (int i = 0; i < n; i++)
        total += re[i] + 2 * im[i];
    printf("%.0f \n", total);
    free(re);
    return 0;
}
