// Finds the `begin` that lacks its `end`.
//
// Counting shows only that one is missing; the parser would blame the outermost block, at the end of the file. The
// layout knows better: the culprit is the first `begin` whose `end` by counting stands further left than its own line.
// Its `end` belongs before the first later line that is not indented under it, and is put there, so that the rest of
// the program can be checked without a run of false messages.
#include "frontend/parser.h"

enum {
    TAB_WIDTH = 8,
    MOST_REPAIRS = 10, // each goes through all the tokens, and a text that needs more is past guessing at
};

typedef struct {
    Frontend *frontend;
    TokenList *tokens;
} Balance;

static TokenKind kind_at(const Balance *b, size_t index) {
    return b->tokens->items[index].kind;
}

// The indentation of the line on which a token stands, and whether the token is the first thing on it.
static size_t indentation(const Balance *b, size_t index, bool *is_first) {
    Position position = b->tokens->items[index].span.start;
    Location location = sources_locate_line(b->frontend->sources, position);
    Bytes line = source_line(location.source, location.line);
    size_t width = 0;
    size_t at = 0;
    for (; at < line.length && is_layout(line.bytes[at]); at++)
        width += line.bytes[at] == '\t' ? TAB_WIDTH - width % TAB_WIDTH : 1;
    *is_first = line.bytes + at == location.source->text + (position - location.source->start);
    return width;
}

// Returns the index of the likeliest culprit. Sets `by_layout` if the layout singled it out.
static size_t find_culprit(const Balance *b, bool *by_layout) {
    VEC(size_t) open = {0};
    for (size_t i = 0; i < b->tokens->count; i++) {
        if (kind_at(b, i) == TOKEN_BEGIN)
            VEC_PUSH(b->frontend->arena, &open, i);
        if (kind_at(b, i) != TOKEN_END || open.count == 0)
            continue;
        size_t begin = open.items[--open.count];
        bool end_is_first = false;
        bool ignored = false;
        *by_layout = indentation(b, i, &end_is_first) < indentation(b, begin, &ignored) && end_is_first;
        if (*by_layout)
            return begin;
    }
    return open.count > 0 ? VEC_LAST(&open) : 0;
}

// True if an `end` could stand before a token, which opens a line that is indented no further than `level`. A label
// often stands out to the left, and so shows nothing.
static bool is_back_at_level(const Balance *b, size_t index, size_t level) {
    bool may_follow_end = kind_at(b, index - 1) == TOKEN_SEMICOLON || kind_at(b, index) == TOKEN_ELSE;
    bool is_label = kind_at(b, index + 1) == TOKEN_COLON;
    if (!may_follow_end || is_label)
        return false;
    bool is_first = false;
    return indentation(b, index, &is_first) <= level && is_first;
}

static size_t find_place_for_end(const Balance *b, size_t begin) {
    bool ignored = false;
    size_t level = indentation(b, begin, &ignored);
    int depth = 0;
    size_t i = begin + 1;
    for (; kind_at(b, i) != TOKEN_END_OF_TEXT; i++) {
        if (depth == 0 && (kind_at(b, i) == TOKEN_END || is_back_at_level(b, i, level)))
            break;
        depth += token_depth_change(kind_at(b, i));
    }
    return kind_at(b, i - 1) == TOKEN_SEMICOLON ? i - 1 : i;
}

static void insert_end(const Balance *b, size_t index) {
    TokenList *tokens = b->tokens;
    Position position = tokens->items[index - 1].span.end;
    VEC_PUSH(b->frontend->arena, tokens, (Token){0});
    for (size_t i = tokens->count - 1; i > index; i--)
        tokens->items[i] = tokens->items[i - 1];
    tokens->items[index] = (Token){.kind = TOKEN_END, .span = {position, position}};
}

void parser_balance_blocks(Frontend *frontend, TokenList *tokens, Program *program) {
    const Balance b = {frontend, tokens};
    long missing = 0;
    VEC_EACH(token, tokens)
        missing += token_depth_change(token.kind);
    for (long repairs = 0; repairs < missing && repairs < MOST_REPAIRS; repairs++) {
        bool by_layout = false;
        size_t begin = find_culprit(&b, &by_layout);
        size_t place = by_layout ? find_place_for_end(&b, begin) : tokens->count - 1;
        // An unreadable symbol just before the place may be the `end` itself, or a string that swallowed it.
        if (kind_at(&b, place - 1) != TOKEN_ERROR) {
            uint32_t line = sources_locate_line(frontend->sources, tokens->items[place - 1].span.start).line;
            diag_error(frontend->diag, tokens->items[begin].span, "missing-end", "this 'begin' has no 'end'")->hint =
                by_layout ? arena_format(frontend->arena, "by the layout, it belongs after line %u", line) : NULL;
        }
        insert_end(&b, place);
        program->doubtful_structure = true;
    }
}
