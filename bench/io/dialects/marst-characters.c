/* C twin of marst-characters.alg. */
#include <stdio.h>

int main(void) {
    static const char from[] = "abcdefghijklmnopqrstuvwxyz ,.\n", to[] = "bcdefghijklmnopqrstuvwxyza ,.\n";
    int n;
    char next[256] = {0};
    for (int i = 0; from[i]; i++)
        next[(int)from[i]] = to[i];
    if (scanf("%d;%*c", &n) != 1)
        return 1;
    for (int i = 0; i < n; i++)
        putchar(next[getchar() & 255]);
    return 0;
}
