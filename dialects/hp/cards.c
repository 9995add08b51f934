// Cuts a source down to what the original read of it, keeping track of where each byte came from.
#include "dialects/hp/hp.h"

enum { LAST_COLUMN = 72, LEFT_ARROW = 0x2190, UP_ARROW = 0x2191 };

HpCards hp_read_cards(Arena *arena, const Source *source) {
    char *text = arena_allocate(arena, source->length + 1);
    uint32_t *origins = NEW_ARRAY(arena, uint32_t, source->length + 1);
    size_t count = 0;
    size_t column = 0;
    for (size_t at = 0, length = 0; at < source->length; at += length) {
        uint32_t c = 0;
        length = utf8_decode(source->text + at, &c);
        length += length == 0;
        bool is_kept = c == '\n' ? column > 0 : column < LAST_COLUMN;
        bool is_arrow = c == LEFT_ARROW || c == UP_ARROW;
        for (size_t i = 0; is_kept && i < (is_arrow ? 1 : length); i++) {
            origins[count] = (uint32_t)(at + i);
            text[count++] = (char)(is_arrow ? (c == LEFT_ARROW ? '_' : '^') : source->text[at + i]);
        }
        column = c == '\n' ? 0 : column + 1;
    }
    origins[count] = (uint32_t)source->length;
    return (HpCards){text, origins};
}
