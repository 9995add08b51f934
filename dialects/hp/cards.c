// Cuts a source down to what the original read of it, keeping track of where each byte came from.
#include "dialects/hp/hp.h"

enum { LAST_COLUMN = 72 }; // a card's last eight columns were for its sequence number
enum { LEFT_ARROW = 0x2190, UP_ARROW = 0x2191 };

typedef struct {
    char *text;
    uint32_t *origins;
    size_t count;
} Deck;

static void add_byte(Deck *deck, char byte, size_t origin) {
    deck->origins[deck->count] = (uint32_t)origin;
    deck->text[deck->count++] = byte;
}

// The arrows had the codes that ASCII later gave to `_` and `^`.
static void add_character(Deck *deck, uint32_t c, Bytes spelling, size_t origin) {
    if (c == LEFT_ARROW)
        add_byte(deck, '_', origin);
    else if (c == UP_ARROW)
        add_byte(deck, '^', origin);
    else
        for (size_t i = 0; i < spelling.length; i++)
            add_byte(deck, spelling.bytes[i], origin + i);
}

HpCards hp_read_cards(Arena *arena, const Source *source) {
    Deck deck = {.text = arena_allocate(arena, source->length + 1),
                 .origins = NEW_ARRAY(arena, uint32_t, source->length + 1)};
    size_t column = 0;
    for (size_t at = 0; at < source->length;) {
        uint32_t c = 0;
        size_t length = utf8_decode(source->text + at, &c);
        Bytes spelling = {source->text + at, length == 0 ? 1 : length};
        bool is_empty_line = c == '\n' && column == 0;
        bool is_cut_off = c != '\n' && column >= LAST_COLUMN;
        if (!is_empty_line && !is_cut_off)
            add_character(&deck, c, spelling, at);
        column = c == '\n' ? 0 : column + 1;
        at += spelling.length;
    }
    add_byte(&deck, '\0', source->length);
    return (HpCards){deck.text, deck.origins};
}
