// The conventions of KDF9 ALGOL. Its programs, strings and data are all made of the same basic symbols, so all are
// respelled alike, a symbol at a time.
#include "dialects/kdf9/kdf9.h"
#include "frontend/convert/respell.h"

#include <string.h>

static const Convention conventions[] = {
    {"underlined", {.before_letter = "_"}, NULL, "º", "_[", "_]"},
    {"stropped", {.open = "!"}, NULL, "~", "{", "}"},
    {"quoted", {.open = "'", .close = "'"}, NULL, "~", "{", "}"},
    {0},
};

static const char *const stropped_signs[KDF9_SYMBOL_COUNT] = {
    [KDF9_TIMES] = "*",     [KDF9_DIVIDE] = "%",    [KDF9_NOT_GREATER] = "<=",
    [KDF9_NOT_LESS] = ">=", [KDF9_NOT_EQUAL] = "#", [KDF9_ASTERISK] = "$",
};

static const Kdf9File *file_of(const Writer *w) {
    return w->pieces->program.dialect_data;
}

static Kdf9Form new_form(const Writer *w) {
    return w->convention->words.open ? KDF9_STROPPED : KDF9_UNDERLINED;
}

static bool is_word(const char *underlined) {
    return underlined[0] == '_' && is_letter(underlined[1]);
}

static void write_symbol(Writer *w, int symbol) {
    const Convention *convention = w->convention;
    char spelling[KDF9_SPELLING_ROOM];
    algol_kdf9_spell(spelling, symbol, false);
    if (symbol == KDF9_OPEN_QUOTE || symbol == KDF9_CLOSE_QUOTE) {
        respell_text(w, symbol == KDF9_OPEN_QUOTE ? convention->open_string : convention->close_string);
    } else if (symbol == KDF9_TEN) {
        respell_text(w, convention->ten);
    } else if (new_form(w) == KDF9_UNDERLINED) {
        respell_text(w, spelling);
    } else if (is_word(spelling)) {
        respell_text(w, convention->words.open);
        for (const char *at = spelling; *at; at += 2)
            text_add_byte(w->out, at[1]);
        respell_text(w, convention->words.close);
    } else {
        bool would_join = symbol == KDF9_EQUAL && w->out->length > 0 && strchr("<>", w->out->bytes[w->out->length - 1]);
        respell_text(w, would_join ? " " : "");
        respell_text(w, stropped_signs[symbol] ? stropped_signs[symbol] : spelling);
    }
}

static int symbol_in(Writer *w, Bytes spelling, Kdf9Form form) {
    const char *at = arena_copy(w->frontend->arena, spelling.bytes, spelling.length);
    int symbol = algol_kdf9_read_symbol(&at, form);
    return *at ? KDF9_FOREIGN : symbol;
}

typedef enum { IN_PROGRAM, IN_COMMENT, IN_DATA } Context;

// Prose and data change as little as they can: a program may read its data character by character.
static bool stays(Writer *w, Context context, int symbol, Bytes spelling) {
    if (symbol == KDF9_SPACE || symbol == KDF9_NEWLINE || symbol == KDF9_TAB || *spelling.bytes == '\f')
        return true;
    if (context == IN_PROGRAM)
        return false;
    bool is_alphanumeric = spelling.length == 1 && (is_letter(*spelling.bytes) || is_digit(*spelling.bytes));
    bool stands_for_sign = symbol == KDF9_TEN || symbol == KDF9_TIMES;
    if (is_alphanumeric && !stands_for_sign)
        return true;
    int read_anew = symbol_in(w, spelling, new_form(w));
    if (context == IN_DATA)
        return read_anew == symbol || (kdf9_is_stray(symbol) && symbol != KDF9_DROPPED);
    bool is_marked = spelling.length > 1 && strchr("_!'*", *spelling.bytes);
    return !is_marked && read_anew != KDF9_ILLEGAL;
}

static void transliterate(Writer *w, Bytes text, Context context) {
    for (const char *at = text.bytes; at < text.bytes + text.length;) {
        const char *start = at;
        int symbol = algol_kdf9_read_symbol(&at, file_of(w)->form);
        Bytes spelling = {start, (size_t)(at - start)};
        if (stays(w, context, symbol, spelling))
            respell_copy(w, spelling);
        else if (kdf9_has_code(symbol))
            write_symbol(w, symbol);
        else if (context == IN_COMMENT)
            respell_text(w, "?");
    }
}

// `code` is no basic symbol. Five-channel tape has capitals where the other forms have small letters.
static bool write_token(Writer *w, const Piece *piece) {
    if (piece->token->kind == TOKEN_CODE)
        respell_keyword(w, "code");
    else if (piece->token->kind == TOKEN_IDENTIFIER && file_of(w)->form == KDF9_FIVE_CHANNEL)
        respell_text(w, piece->token->name);
    else
        transliterate(w, piece->text, IN_PROGRAM);
    return true;
}

static void write_string(Writer *w, const Piece *piece) {
    transliterate(w, piece->text, IN_PROGRAM);
}

static void write_comment(Writer *w, const Piece *piece) {
    transliterate(w, piece->text, IN_COMMENT);
}

// The part of a text that lies before a place, which may be outside it.
static size_t length_before(Bytes text, const char *place) {
    if (place <= text.bytes)
        return 0;
    return place < text.bytes + text.length ? (size_t)(place - text.bytes) : text.length;
}

static void write_gap(Writer *w, const Piece *piece) {
    size_t title = length_before(piece->text, file_of(w)->program);
    size_t program = length_before(piece->text, w->pieces->program.data.bytes);
    respell_copy(w, (Bytes){piece->text.bytes, title});
    transliterate(w, (Bytes){piece->text.bytes + title, program - title}, IN_PROGRAM);
    transliterate(w, bytes_from(piece->text, program), IN_DATA);
}

// The underlined form must have a title, but it may be empty.
static void add_title(Writer *w) {
    bool lacks_title = !file_of(w)->has_title && file_of(w)->opens_like_program;
    bool is_script = w->pieces->source->interpreter_line.length > 0;
    if (new_form(w) == KDF9_UNDERLINED && lacks_title && !is_script)
        respell_text(w, "|");
}

const Conventions kdf9_conventions = {
    .conventions = conventions,
    .published_strings = &(const Convention){"", {.open = ""}, NULL, "₁₀", "‘", "’"},
    .begin = add_title,
    .token = write_token,
    .string = write_string,
    .comment = write_comment,
    .gap = write_gap,
};
