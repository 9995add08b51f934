// Twin of joins.alg.
#include <stdio.h>
#include <string.h>

int main(void) {
    static const char *const syllable[] = {"ka", "lom", "i", "nest", "ru", "bar", "te", "sho"};
    char line[201], greatest[201] = "";
    int lines, rounds, seed = 0;
    if (scanf("%d,%d", &lines, &rounds) != 2)
        return 1;
    for (int r = 1; r <= rounds; r++) {
        for (int i = 1; i <= lines; i++) {
            char *end = line;
            for (int j = 1; j <= 50; j++) {
                seed = (seed * 19 + 7) % 809;
                size_t length = strlen(syllable[seed % 8]);
                memcpy(end, syllable[seed % 8], length + 1);
                end += length;
            }
            if (strcmp(line, greatest) > 0)
                strcpy(greatest, line);
        }
    }
    puts(greatest);
}
