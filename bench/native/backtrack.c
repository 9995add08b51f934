/* C twin of backtrack.alg: the recursion unwinds by returning a status. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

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

enum status { DEAD_END, FOUND, SPENT };

static int32_t n, budget, nodes, *first, *queen;
static bool *column, *rising, *falling;

static enum status place(int row) {
    if (row == n)
        return FOUND;
    if (++nodes > budget)
        return SPENT;
    for (int k = 0; k < n; k++) {
        int c = first[row] + k;
        if (c >= n)
            c -= n;
        int up = row + c, down = row - c + n - 1;
        if (column[c] && rising[up] && falling[down]) {
            queen[row] = c;
            column[c] = rising[up] = falling[down] = false;
            enum status status = place(row + 1);
            if (status != DEAD_END)
                return status;
            column[c] = rising[up] = falling[down] = true;
        }
    }
    return DEAD_END;
}

int main(void) {
    int32_t searches, solved = 0, abandoned = 0;
    if (scanf("%d %d %d %d", &n, &budget, &searches, &seed) != 4)
        return 1;
    first = malloc(n * sizeof *first);
    queen = malloc(n * sizeof *queen);
    column = malloc(n * sizeof *column);
    rising = malloc((2 * n - 1) * sizeof *rising);
    falling = malloc((2 * n - 1) * sizeof *falling);
    for (int s = 0; s < searches; s++) {
        for (int i = 0; i < n; i++) {
            first[i] = draw(n);
            column[i] = true;
        }
        for (int i = 0; i < 2 * n - 1; i++)
            rising[i] = falling[i] = true;
        nodes = 0;
        if (place(0) == FOUND) {
            solved++;
            for (int i = 0; i < n; i++)
                mix(queen[i] + 1);
        } else {
            abandoned++;
        }
        mix(nodes);
    }
    show(solved);
    show(abandoned);
    show(check);
    return 0;
}
