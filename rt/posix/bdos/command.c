// A word of the command line as a file's name:
//
//     word = [ drive ":" ] stem [ "." extension ]
//
// What is too long is cut, and a "*" fills the rest of its part with "?".
#include "ascii.h"
#include "posix/bdos/disks.h"

#include <string.h>

void algol_fill_control_block(uint8_t *block, const char *word) {
    uint8_t *letters = block + 1;
    memset(letters, ' ', CPM_NAME_LENGTH);
    if (!word)
        return;
    if (ascii_is_letter(word[0]) && word[1] == ':') {
        block[0] = (uint8_t)(ascii_capital(word[0]) - 'A' + 1);
        word += 2;
    }
    for (int at = 0, end = CPM_STEM_LENGTH; *word; word++) {
        if (*word == '.' && end == CPM_STEM_LENGTH) {
            at = end;
            end = CPM_NAME_LENGTH;
        } else if (*word == '*') {
            while (at < end)
                letters[at++] = '?';
        } else if (at < end) {
            letters[at++] = (uint8_t)ascii_capital(*word);
        }
    }
}
