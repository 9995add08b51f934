// Twin of payroll.alg.
// Rates are in cents, hours in tenths, and sums of money in ten-thousandths.
#include <stdio.h>

int main(void) {
    int staff, weeks, years;
    if (scanf("%d,%d,%d", &staff, &weeks, &years) != 3)
        return 1;
    long rate[staff + 1], earned[staff + 1], paid = 1, withheld = 1;
    for (int i = 1; i <= staff; i++) {
        rate[i] = 325 + i;
        earned[i] = 0;
    }
    for (int y = 1; y <= years; y++)
        for (int w = 1; w <= weeks; w++)
            for (int i = 1; i <= staff; i++) {
                long gross = rate[i] * (305 + 10 * w), tax = gross > 125500 ? (gross - 125500) * 2 : 0;
                earned[i] += gross * 10 - tax;
                withheld += tax;
            }
    for (int i = 1; i <= staff; i++)
        paid += earned[i];
    printf("%ld.%04ld\n%ld.%04ld\n", paid / 10000, paid % 10000, withheld / 10000, withheld % 10000);
}
