/* C twin of edinburgh-characters.alg. */
#include <stdio.h>

int main(void) {
    int n;
    if (scanf("%d;%*c", &n) != 1)
        return 1;
    for (int i = 0; i < n; i++)
        putchar(getchar());
    return 0;
}
