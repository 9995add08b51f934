/* C twin of recursion.alg. */
#include <stdint.h>
#include <stdio.h>

static void show(int32_t v) {
    printf("%d \n", v);
}

static int32_t fib(int32_t n) {
    return n < 2 ? n : fib(n - 1) + fib(n - 2);
}

static int32_t ack(int32_t m, int32_t n) {
    if (m == 0)
        return n + 1;
    if (n == 0)
        return ack(m - 1, 1);
    return ack(m - 1, ack(m, n - 1));
}

int main(void) {
    int32_t f, m, n;
    if (scanf("%d %d %d", &f, &m, &n) != 3)
        return 1;
    show(fib(f));
    show(ack(m, n));
    return 0;
}
