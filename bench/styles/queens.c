// Twin of queens.alg.
#include <stdio.h>

static int n, count, column[17];

static int safe(int row, int place) {
    for (int i = 1; i < row; i++)
        if (column[i] == place || column[i] - place == row - i || place - column[i] == row - i)
            return 0;
    return 1;
}

static void extend(int row) {
    if (row > n) {
        count++;
        return;
    }
    for (int j = 1; j <= n; j++)
        if (safe(row, j)) {
            column[row] = j;
            extend(row + 1);
        }
}

int main(void) {
    int rounds;
    if (scanf("%d %d", &n, &rounds) != 2)
        return 1;
    for (int r = 1; r <= rounds; r++)
        extend(1);
    printf("QUEENS\n%d\n", count);
}
