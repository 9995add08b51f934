// Twin of hanoi.alg.
#include <stdio.h>

static int discs, tall, height[4];

static void move(int n, int from, int onto) {
    if (n <= 0)
        return;
    move(n - 1, from, 6 - from - onto);
    height[from]--;
    if (++height[onto] > discs - 3)
        tall++;
    move(n - 1, 6 - from - onto, onto);
}

int main(void) {
    int rounds;
    if (scanf("%d %d", &discs, &rounds) != 2)
        return 1;
    for (int r = 1; r <= rounds; r++) {
        height[1] = discs;
        height[2] = height[3] = 0;
        move(discs, 1, 3);
    }
    printf("HANOI\n%d\n", tall);
}
