/* C twin of manorboy.alg, with explicit closures on the stack. */
#include <stdint.h>
#include <stdio.h>

static int32_t seed;

/* Lehmer generator kept within 32 bits, yields 0 to m - 1. */
static int32_t draw(int32_t m) {
    int32_t hi = seed / 127773;
    seed = 16807 * (seed - hi * 127773) - 2836 * hi;
    if (seed < 0)
        seed += 2147483647;
    return seed % m;
}

static int32_t check;

static void mix(int32_t v) {
    check = (check * 31 + v) % 1000003;
}

static void show(int32_t v) {
    printf("%d \n", v);
}

typedef struct closure closure;
struct closure {
    int32_t (*call)(closure *);
    int32_t k; /* for a constant, its value */
    closure *x1, *x2, *x3, *x4;
};

static int32_t a(int32_t k, closure *x1, closure *x2, closure *x3, closure *x4, closure *x5);

static int32_t constant(closure *self) {
    return self->k;
}

static int32_t b(closure *self) {
    return a(--self->k, self, self->x1, self->x2, self->x3, self->x4);
}

static int32_t a(int32_t k, closure *x1, closure *x2, closure *x3, closure *x4, closure *x5) {
    if (k <= 0) {
        int32_t left = x4->call(x4);
        return left + x5->call(x5);
    }
    closure self = {b, k, x1, x2, x3, x4};
    return b(&self);
}

static int32_t run(int32_t k, const int32_t v[5]) {
    closure x[5];
    for (int i = 0; i < 5; i++)
        x[i] = (closure){.call = constant, .k = v[i]};
    return a(k, &x[0], &x[1], &x[2], &x[3], &x[4]);
}

int main(void) {
    int32_t top, rounds;
    if (scanf("%d %d %d", &top, &rounds, &seed) != 3)
        return 1;
    for (int r = 0; r < rounds; r++) {
        int32_t k = top - draw(4), v[5];
        for (int i = 0; i < 5; i++)
            v[i] = draw(7) - 3;
        mix(run(k, v));
    }
    show(check);
    show(run(top, (const int32_t[]){1, -1, -1, 1, 0}));
    return 0;
}
