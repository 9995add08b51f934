/* C twin of rml-characters.alg. */
#include <stdio.h>

int main(void) {
    for (int c = getchar(); c != EOF; c = getchar())
        putchar(c == '\n' ? '\r' : c);
    return 0;
}
