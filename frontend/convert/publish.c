// The publication language (Report, introduction): bold key words, names in italics, and the reference symbols.
// One walk over the pieces serves both formats, which differ only in their markup and in what they must escape.
#include "frontend/convert/pieces.h"

#include <string.h>

enum { TAB_WIDTH = 8 };

typedef enum { FACE_PLAIN, FACE_KEYWORD, FACE_NAME, FACE_STRING, FACE_COMMENT, FACE_LOWERED, FACE_COUNT } Face;

typedef struct {
    const char *head, *after_title, *foot;
    const char *line_start, *line_end;
    struct {
        const char *open, *close;
    } faces[FACE_COUNT];
    void (*escape)(Text *out, uint32_t c);
} Format;

typedef struct {
    const Format *format;
    Text *out;
    size_t column;
    bool in_line, after_word;
} Page;

static void escape_html(Text *out, uint32_t c) {
    switch (c) {
    case '&': text_add_string(out, "&amp;"); break;
    case '<': text_add_string(out, "&lt;"); break;
    case '>': text_add_string(out, "&gt;"); break;
    case '"': text_add_string(out, "&quot;"); break;
    default: text_add_character(out, c);
    }
}

static void escape_latex(Text *out, uint32_t c) {
    static const struct {
        uint32_t c;
        const char *command;
    } commands[] = {
        {' ', "\\ "},
        {'\\', "\\textbackslash{}"},
        {'^', "\\textasciicircum{}"},
        {'~', "\\textasciitilde{}"},
        {'`', "\\textasciigrave{}"},
        {'\'', "\\textquotesingle{}"},
        {'"', "\\texttt{\\char34}"},
        {'<', "$<$"},
        {'>', "$>$"},
        {'|', "$|$"},
        {'-', "-{}"},
        {',', ",{}"},
        {U'×', "$\\times$"},
        {U'÷', "$\\div$"},
        {U'↑', "$\\uparrow$"},
        {U'≤', "$\\leq$"},
        {U'≥', "$\\geq$"},
        {U'≠', "$\\neq$"},
        {U'¬', "$\\neg$"},
        {U'∧', "$\\wedge$"},
        {U'∨', "$\\vee$"},
        {U'⊃', "$\\supset$"},
        {U'≡', "$\\equiv$"},
        {U'−', "$-$"},
        {U'‘', "{`}"},
        {U'’', "{'}"},
    };
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (commands[i].c == c) {
            text_add_string(out, commands[i].command);
            return;
        }
    }
    if (c >= 0x80)
        text_format(out, "\\algolchar{%04X}{", c);
    else if (strchr("#$%&_{}", (int)c))
        text_add_byte(out, '\\');
    text_add_character(out, c);
    text_add_string(out, c >= 0x80 ? "}" : "");
}

static const Format html = {
    .head = "<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\"/>\n<title>",
    .after_title = "</title>\n<style>pre.algol { font-family: serif; word-spacing: 0.15em } "
                   ".algol .comment { color: #555 }</style>\n</head>\n<body>\n<pre class=\"algol\">\n",
    .foot = "</pre>\n</body>\n</html>\n",
    .line_start = "",
    .line_end = "\n",
    .faces = {[FACE_PLAIN] = {"", ""},
              [FACE_KEYWORD] = {"<b>", "</b>"},
              [FACE_NAME] = {"<i>", "</i>"},
              [FACE_STRING] = {"<code>", "</code>"},
              [FACE_COMMENT] = {"<span class=\"comment\">", "</span>"},
              [FACE_LOWERED] = {"<sub>", "</sub>"}},
    .escape = escape_html,
};

// \algolchar shows a character's number where the engine has no way to set it.
static const Format latex = {
    .head = "% ",
    .after_title = "\n\\documentclass{article}\n"
                   "\\newcommand{\\algolline}{\\par\\noindent\\hangindent=4em\\mbox{}}\n"
                   "\\newcommand{\\algolchar}[2]{\\ifdefined\\Umathcode#2\\else"
                   "\\ifcsname u8:\\detokenize{#2}\\endcsname#2\\else[U+#1]\\fi\\fi}\n"
                   "\\ifdefined\\Umathcode\\else\\usepackage[T1]{fontenc}\\fi\n"
                   "\\IfFileExists{lmodern.sty}{\\usepackage{lmodern}}{}\n"
                   "\\begin{document}\n\\raggedright\\frenchspacing\n",
    .foot = "\\end{document}\n",
    .line_start = "\\algolline ",
    .line_end = "%\n",
    .faces = {[FACE_PLAIN] = {"", ""},
              [FACE_KEYWORD] = {"\\textbf{", "}"},
              [FACE_NAME] = {"\\textit{", "}"},
              [FACE_STRING] = {"\\texttt{", "}"},
              [FACE_COMMENT] = {"\\textrm{", "}"},
              [FACE_LOWERED] = {"\\textsubscript{", "}"}},
    .escape = escape_latex,
};

static size_t put_character(Page *page, const char *at) {
    uint32_t c = 0;
    size_t length = utf8_decode(at, &c);
    if (length == 0 || c == 0xFFFE || c == 0xFFFF)
        c = 0xFFFD;
    size_t count = c == '\t' ? TAB_WIDTH - page->column % TAB_WIDTH : 1;
    for (size_t i = 0; i < count; i++)
        page->format->escape(page->out, diag_is_control(c) ? ' ' : c);
    page->column += count;
    return length == 0 ? 1 : length;
}

// Markup is closed at the end of each line, and opened again on the next.
static void put(Page *page, Face face, Bytes text) {
    for (size_t at = 0; at < text.length;) {
        text_add_string(page->out, page->in_line ? "" : page->format->line_start);
        page->in_line = text.bytes[at] != '\n';
        if (!page->in_line) {
            text_add_string(page->out, page->format->line_end);
            page->column = 0;
            at++;
            continue;
        }
        text_add_string(page->out, page->format->faces[face].open);
        while (at < text.length && text.bytes[at] != '\n')
            at += put_character(page, text.bytes + at);
        text_add_string(page->out, page->format->faces[face].close);
    }
    page->after_word &= text.length == 0;
}

static void put_string(Page *page, Face face, const char *text) {
    put(page, face, (Bytes){text, strlen(text)});
}

// Without their quotes, words that touched in the source need a blank between them.
static void put_word(Page *page, Face face, Bytes word) {
    put_string(page, FACE_PLAIN, page->after_word ? " " : "");
    put(page, face, word);
    page->after_word = true;
}

static void put_keyword(Page *page, const char *word) {
    put_word(page, FACE_KEYWORD, (Bytes){word, strlen(word)});
}

static void put_real(Page *page, Bytes number) {
    Bytes ten = pieces_find_ten(number);
    size_t before = (size_t)(ten.bytes - number.bytes);
    put_word(page, FACE_PLAIN, (Bytes){number.bytes, before});
    put_string(page, FACE_LOWERED, ten.length > 0 ? "10" : "");
    put(page, FACE_PLAIN, bytes_from(number, before + ten.length));
    page->after_word = true;
}

// The word that a dialect's own symbol is, or NULL if it is more than that, as an instruction of machine code is.
static const char *special_word(const Page *page, const Piece *piece) {
    Text word = {.arena = page->out->arena};
    for (const char *c = piece->token->name; *c; c++)
        if (is_letter(*c) || is_digit(*c))
            text_add_byte(&word, to_small_letter(*c));
    return word.length > 0 && pieces_match_word(piece->text, word.bytes) == piece->text.length ? word.bytes : NULL;
}

static void put_token(Page *page, const Piece *piece) {
    const Token *token = piece->token;
    const char *spelling = token->kind == TOKEN_GOTO ? "go to" : pieces_reference_spelling(token->kind);
    if (token->kind == TOKEN_SPECIAL)
        spelling = special_word(page, piece);
    if (spelling && is_letter(*spelling))
        put_keyword(page, spelling);
    else if (spelling)
        put_string(page, FACE_PLAIN, token->kind == TOKEN_MINUS ? "−" : spelling);
    else if (token->kind == TOKEN_REAL_NUMBER)
        put_real(page, piece->text);
    else if (token->kind == TOKEN_IDENTIFIER || token->kind == TOKEN_INTEGER_NUMBER)
        put_word(page, token->kind == TOKEN_IDENTIFIER ? FACE_NAME : FACE_PLAIN, piece->text);
    else
        put(page, token->kind == TOKEN_STRING_LITERAL ? FACE_STRING : FACE_PLAIN, piece->text);
}

static void put_comment(Page *page, const Piece *piece) {
    const char *word = pieces_match_word(piece->text, "library") > 0 ? "library" : "comment";
    bool is_closed = piece->text.bytes[piece->text.length - 1] == ';' || piece->kind == PIECE_COMMENT;
    size_t keyword = is_closed ? pieces_match_word(piece->text, word) : 0;
    if (keyword > 0)
        put_keyword(page, word);
    Bytes text = bytes_from(piece->text, keyword);
    page->after_word &= text.length > 0 && !is_layout(*text.bytes);
    put_word(page, FACE_COMMENT, text);
}

static void put_gap(Page *page, Bytes text, bool may_hold_word) {
    static const char *const words[] = {"finish", "library"};
    for (size_t i = 0; may_hold_word && i < COUNT_OF(words); i++) {
        size_t layout = (size_t)(scan_skip_layout(text.bytes) - text.bytes);
        size_t length = layout < text.length ? pieces_match_word(bytes_from(text, layout), words[i]) : 0;
        if (length > 0) {
            put(page, FACE_PLAIN, (Bytes){text.bytes, layout});
            put_keyword(page, words[i]);
            text = bytes_from(text, layout + length);
        }
    }
    put(page, FACE_PLAIN, text);
}

static void publish(const Format *format, const Pieces *pieces, Text *out) {
    Page page = {.format = format, .out = out};
    text_add_string(out, format->head);
    const char *slash = strrchr(pieces->source->path, '/');
    for (const char *at = slash ? slash + 1 : pieces->source->path; *at;)
        at += put_character(&page, at);
    page.column = 0;
    text_add_string(out, format->after_title);
    VEC_EACH(piece, &pieces->list) {
        if (piece.kind == PIECE_TOKEN)
            put_token(&page, &piece);
        else if (piece.kind == PIECE_GAP)
            put_gap(&page, piece.text, pieces->has_words_in_gaps);
        else
            put_comment(&page, &piece);
    }
    put_string(&page, FACE_PLAIN, page.in_line ? "\n" : "");
    text_add_string(out, format->foot);
}

void publish_html(const Pieces *pieces, Text *out) {
    publish(&html, pieces, out);
}

void publish_latex(const Pieces *pieces, Text *out) {
    publish(&latex, pieces, out);
}
