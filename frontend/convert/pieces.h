// A source cut into its symbols, its comments and what lies between them. Put together, the pieces are the source.
#ifndef ALGOLC_FRONTEND_CONVERT_PIECES_H
#define ALGOLC_FRONTEND_CONVERT_PIECES_H

#include "frontend/parser.h"

typedef enum {
    PIECE_GAP, // layout, and whatever else the scanner passes over: a title, data, halt codes
    PIECE_TOKEN,
    PIECE_COMMENT,
    PIECE_END_COMMENT,
} PieceKind;

typedef struct {
    PieceKind kind;
    Bytes text;
    const Token *token;
} Piece;

typedef struct {
    const Source *source;
    Program program; // only what the scanner sets
    TokenList tokens; // those of inserted files too, which have no pieces
    VEC(Piece) list;
    bool has_words_in_gaps; // a gap may begin with FINISH or LIBRARY
} Pieces;

// Scans a source; errors go to the front end's diagnostics.
Pieces pieces_cut(Frontend *frontend, const Dialect *dialect, const Source *source);

// The length of `word`, which is in small letters, at the start of a text, in any case and with any dialect's marks;
// 0 if it is not there.
size_t pieces_match_word(Bytes text, const char *word);

// Where a real number's text has its subscript ten, in any dialect's spelling; an empty range at its end if nowhere.
Bytes pieces_find_ten(Bytes number);

// The Report's word or sign for a kind of symbol, or NULL. A word begins with a letter.
const char *pieces_reference_spelling(TokenKind kind);

// publish.c: the publication language, as a whole document.
void publish_html(const Pieces *pieces, Text *out);
void publish_latex(const Pieces *pieces, Text *out);

static inline Bytes bytes_from(Bytes text, size_t start) {
    return (Bytes){text.bytes + start, text.length - start};
}

#endif
