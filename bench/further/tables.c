/* C twin of tables.alg. */
#include <stdio.h>

static int seed;

static int draw(int m) {
    seed = (seed * 1103 + 12345) % 1000003;
    return seed % m;
}

static int min(int a, int b) {
    return a < b ? a : b;
}

static int distance(int n) {
    int s[n + 1], t[n + 1], d[n + 1][n + 1];
    d[0][0] = 0;
    for (int i = 1; i <= n; i++) {
        s[i] = draw(4);
        t[i] = draw(4);
        d[i][0] = d[0][i] = i;
    }
    for (int i = 1; i <= n; i++)
        for (int j = 1; j <= n; j++)
            d[i][j] = min(min(d[i - 1][j], d[i][j - 1]) + 1, d[i - 1][j - 1] + (s[i] != t[j]));
    return d[n][n];
}

static int knapsack(int n, int room) {
    int best[room + 1];
    for (int w = 0; w <= room; w++)
        best[w] = 0;
    for (int i = 0; i < n; i++) {
        int weight = 1 + draw(50), worth = draw(100);
        for (int w = room; w >= weight; w--)
            if (best[w - weight] + worth > best[w])
                best[w] = best[w - weight] + worth;
    }
    return best[room];
}

static int paths(int n) {
    int d[n][n];
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            d[i][j] = 1 + draw(1000);
    for (int k = 0; k < n; k++)
        for (int i = 0; i < n; i++) {
            int via = d[i][k];
            for (int j = 0; j < n; j++)
                d[i][j] = min(d[i][j], via + d[k][j]);
        }
    return d[0][n - 1];
}

int main(void) {
    int n, rounds, check = 0;
    if (scanf("%d %d %d", &n, &rounds, &seed) != 3)
        return 1;
    for (int r = 0; r < rounds; r++) {
        check += distance(n);
        check += knapsack(n / 2, 2 * n);
        check += paths(n / 4);
    }
    printf("%d \n", check);
    return 0;
}
