// Twin of digits.alg.
#include <stdio.h>

int main(void) {
    static int d[2001];
    int n, rounds, top = 0, sum = 0;
    if (scanf("%d %d", &n, &rounds) != 2)
        return 1;
    for (int r = 1; r <= rounds; r++) {
        d[1] = r;
        top = 1;
        for (int k = 2; k <= n; k++) {
            int carry = 0;
            for (int i = 1; i <= top; i++) {
                int t = d[i] * k + carry;
                carry = t / 100;
                d[i] = t % 100;
            }
            for (; carry > 0; carry /= 100)
                d[++top] = carry % 100;
        }
    }
    for (int i = 1; i <= top; i++)
        sum += d[i];
    printf("DIGITS\n%d\n", sum);
}
