// Twin of stock.alg.
// Money is in cents.
#include <math.h>
#include <stdio.h>

int main(void) {
    int items, days, years;
    double markup;
    if (scanf("%d,%d,%d,%lf", &items, &days, &years, &markup) != 4)
        return 1;
    int held[items + 1];
    long cost[items + 1], price[items + 1], cash = 1;
    for (int i = 1; i <= items; i++) {
        held[i] = 50;
        cost[i] = 125 + 5L * i;
        price[i] = cost[i] + lround(markup * 100);
    }
    for (int y = 1; y <= years; y++)
        for (int d = 1; d <= days; d++)
            for (int i = 1; i <= items; i++) {
                int sold = (i + d) % 7;
                held[i] -= sold;
                cash += price[i] * sold;
                if (held[i] < 10) {
                    held[i] += 40;
                    cash -= cost[i] * 40;
                }
            }
    printf("%ld.%02ld0\n", cash / 100, cash % 100);
}
