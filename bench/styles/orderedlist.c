// Twin of orderedlist.alg.
#include <stdio.h>
#include <stdlib.h>

static int *item, *next, used;

static void enter(int *link, int x) {
    if (*link == 0 || item[*link] >= x) {
        item[++used] = x;
        next[used] = *link;
        *link = used;
    } else
        enter(&next[*link], x);
}

static int moment(int link, int rank) {
    return link == 0 ? 0 : item[link] * rank / 64 + moment(next[link], rank + 1);
}

int main(void) {
    int n, rounds, seed, total = 0;
    if (scanf("%d %d %d", &n, &rounds, &seed) != 3)
        return 1;
    item = calloc(n + 1, sizeof *item);
    next = calloc(n + 1, sizeof *next);
    for (int r = 1; r <= rounds; r++) {
        int head = used = 0;
        for (int i = 1; i <= n; i++) {
            seed = (seed * 125 + 3) % 8191;
            enter(&head, seed / 2);
        }
        total = (total + moment(head, 1)) / 2;
    }
    printf("%d\n", total);
}
