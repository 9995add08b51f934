// Twin of neighbours.alg.
#include <stdio.h>

int main(void) {
    int n, generations, alive = 0;
    if (scanf("%d %d", &n, &generations) != 2)
        return 1;
    int cell[n + 2][n + 2], next[n + 2][n + 2];
    for (int i = 1; i <= n; i++)
        for (int j = 1; j <= n; j++)
            cell[i][j] = (i * i + 3 * j * j + i * j) % 7 == 0 || i == j;
    for (int g = 0; g < generations; g++) {
        for (int i = 1; i <= n; i++) {
            cell[i][0] = cell[i][n];
            cell[i][n + 1] = cell[i][1];
        }
        for (int j = 0; j <= n + 1; j++) {
            cell[0][j] = cell[n][j];
            cell[n + 1][j] = cell[1][j];
        }
        for (int i = 1; i <= n; i++)
            for (int j = 1; j <= n; j++) {
                int count = 0;
                for (int p = i - 1; p <= i + 1; p++)
                    for (int q = j - 1; q <= j + 1; q++)
                        count += cell[p][q];
                next[i][j] = count == 3 || count - cell[i][j] == 3;
            }
        for (int i = 1; i <= n; i++)
            for (int j = 1; j <= n; j++)
                cell[i][j] = next[i][j];
    }
    for (int i = 1; i <= n; i++)
        for (int j = 1; j <= n; j++)
            alive += cell[i][j];
    printf("%d\n", alive);
}
