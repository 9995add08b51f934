// Changes only the case of letters. No character moves, so a compiler that counts columns finds the same in each.
#include "frontend/convert/respell.h"

static void write_in_case(Writer *w, Bytes text) {
    for (size_t i = 0; i < text.length; i++) {
        char c = text.bytes[i];
        text_add_byte(w->out, w->convention->words.capitals ? to_capital(c) : to_small_letter(c));
    }
}

// Quotes protect what is in them, also in a control statement or a constant.
bool respell_token_in_case(Writer *w, const Piece *piece) {
    size_t length = 0;
    while (length < piece->text.length && piece->text.bytes[length] != '"' &&
           piece->token->kind != TOKEN_STRING_LITERAL)
        length++;
    write_in_case(w, (Bytes){piece->text.bytes, length});
    respell_copy(w, bytes_from(piece->text, length));
    return true;
}

void respell_comment_in_case(Writer *w, const Piece *piece) {
    size_t keyword = pieces_match_word(piece->text, "comment");
    write_in_case(w, (Bytes){piece->text.bytes, keyword});
    respell_copy(w, bytes_from(piece->text, keyword));
}
