// Tells Elliott ALGOL from the other dialects. Key words in double quotes are not enough, for RML has them too.
#include "dialects/elliott/elliott.h"

#include <string.h>

static TokenKind keyword_at(const char *at) {
    const char *end = NULL;
    const char *name = NULL;
    return elliott_keyword(at, &end, &name);
}

static const char *skip_comments(const char *at) {
    for (at = telecode_skip_marks(at); keyword_at(at) == TOKEN_COMMENT && strchr(at, ';');)
        at = telecode_skip_marks(strchr(at, ';') + 1);
    return at;
}

// Returns `at` itself if there is no title.
static const char *skip_title(const char *at) {
    const char *end = at;
    while (is_letter(*end) || is_digit(*end) || is_layout(*end))
        end++;
    return is_letter(*at) && *end == ';' ? end + 1 : at;
}

// True if "PRINT", "READ" or "ALGOL" stands where a statement may, and so is not a string of another dialect.
static bool has_own_keyword(const char *text) {
    char previous = 0;
    for (const char *at = text; *at; at++) {
        if (previous && strchr(";:\"", previous) && keyword_at(at) == TOKEN_SPECIAL)
            return true;
        if (!is_layout(*at))
            previous = *at;
    }
    return false;
}

Recognition elliott_recognise(const Source *source) {
    const char *start = skip_comments(source->text);
    const char *after_title = skip_title(start);
    const char *first = skip_comments(after_title);
    TokenKind kind = keyword_at(first);
    if (kind == TOKEN_IDENTIFIER)
        return (Recognition){0};
    if (*first == '~')
        return (Recognition){90, "its key words stand between tildes"};
    if (after_title != start && kind == TOKEN_BEGIN)
        return (Recognition){90, "a title comes before its \"BEGIN\""};
    if (has_own_keyword(first))
        return (Recognition){80, "it has the key word \"PRINT\", \"READ\" or \"ALGOL\""};
    return after_title != start ? (Recognition){50, "a title comes before its first key word"} : (Recognition){0};
}
