// The cursor of HP ALGOL's scanner. It moves through the cards (cards.c), but tokens get their spans in the source.
#ifndef ALGOLC_DIALECTS_HP_READER_H
#define ALGOLC_DIALECTS_HP_READER_H

#include "dialects/hp/hp.h"

typedef struct {
    Scanner *s;
    Arena *arena;
    HpCards cards;
    const char *at; // in the cards
    const char *cuts_noted; // how far in the cards the text beyond column 72 has been dealt with
    size_t unit; // the index of the first token of this unit after its control statement
    int depth; // of BEGINs
    bool in_format_declaration;
} Reader;

// The place in the source that a byte of the cards came from.
static inline const char *origin(const Reader *r, const char *card) {
    return r->s->source->text + r->cards.origins[card - r->cards.text];
}

// Just after the character of the source that a byte of the cards belongs to.
static inline const char *origin_end(const Reader *r, const char *card) {
    const char *end = origin(r, card) + 1;
    while (is_continuation_byte(*end))
        end++;
    return end;
}

// Puts the scanner's cursor at the reader's, and returns the place in the source of `start`.
static inline const char *from(const Reader *r, const char *start) {
    r->s->at = r->at > start ? origin_end(r, r->at - 1) : origin(r, start);
    return origin(r, start);
}

// The span in the source of the cards from `start` to the cursor.
static inline Span span_from(const Reader *r, const char *start) {
    return scan_span(r->s, from(r, start));
}

// scan.c: call this before adding a name, a key word or a number, which may show that the last name was a key word.
void hp_revise_previous_name(const Reader *r, TokenKind next);

// literal.c. Each scans one symbol from the cursor.
void hp_scan_number(Reader *r);
void hp_scan_octal(Reader *r);
void hp_scan_quoted(Reader *r);

// The cursor is at the bracket, and the format began at `start`. It becomes a string, whose text follows that bracket.
void hp_scan_format(Reader *r, const char *start);

#endif
