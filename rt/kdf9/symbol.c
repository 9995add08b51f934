// Reads and spells basic symbols. No form needs to know whether it is in a program, a string or data.
#include "kdf9/symbol.h"

#include "utf8.h"

enum {
    IN_UNDERLINED = 1 << KDF9_UNDERLINED,
    IN_STROPPED = 1 << KDF9_STROPPED,
    IN_FIVE_CHANNEL = 1 << KDF9_FIVE_CHANNEL,
    IN_ALL = IN_UNDERLINED | IN_STROPPED | IN_FIVE_CHANNEL,
};

typedef struct {
    const char *text;
    int16_t symbol;
    uint8_t forms;
    const char *printed; // where the printer differs from a symbol's first spelling
} Spelling;

// The first spelling of a symbol is that of the underlined form. A blank allows layout.
static const Spelling signs[] = {
    {" ", KDF9_SPACE, 0, NULL},
    {"\n", KDF9_NEWLINE, IN_ALL, NULL},
    {"\t", KDF9_TAB, IN_ALL, NULL},
    {";", KDF9_SEMICOLON, IN_ALL, NULL},
    {",", KDF9_COMMA, IN_ALL, NULL},
    {".", KDF9_POINT, IN_ALL, NULL},
    {"(", KDF9_OPEN, IN_ALL, NULL},
    {")", KDF9_CLOSE, IN_ALL, NULL},
    {"+", KDF9_PLUS, IN_ALL, NULL},
    {"-", KDF9_MINUS, IN_ALL, NULL},
    {"/", KDF9_SLASH, IN_ALL, NULL},
    {"=", KDF9_EQUAL, IN_ALL, NULL},
    {":", KDF9_COLON, IN_ALL, NULL},
    {":=", KDF9_BECOMES, IN_ALL, NULL},
    {": =", KDF9_BECOMES, IN_ALL, NULL},
    {"º", KDF9_TEN, IN_ALL, NULL},
    {"|", KDF9_END_MESSAGE, IN_ALL, ""},
    {"×", KDF9_TIMES, IN_ALL, "*"},
    {"÷", KDF9_DIVIDE, IN_ALL, "*DIV"},
    {"^", KDF9_POWER, IN_ALL, "**"},
    {"<", KDF9_LESS, IN_ALL, "*LT"},
    {">", KDF9_GREATER, IN_ALL, "*GT"},
    {"±", KDF9_NOT_EQUAL, IN_ALL, "*NE"},
    {"[", KDF9_OPEN_SUBSCRIPT, IN_ALL, "*("},
    {"]", KDF9_CLOSE_SUBSCRIPT, IN_ALL, "*)"},
    {"_<", KDF9_NOT_GREATER, IN_ALL, "*LE"},
    {"_>", KDF9_NOT_LESS, IN_ALL, "*GE"},
    {"_[", KDF9_OPEN_QUOTE, IN_UNDERLINED, "*Q"},
    {"_]", KDF9_CLOSE_QUOTE, IN_UNDERLINED, "*U"},
    {"*", KDF9_ASTERISK, IN_UNDERLINED, "£"},
    {"_", KDF9_ILLEGAL, IN_UNDERLINED, NULL},
    {"£", KDF9_ILLEGAL, IN_UNDERLINED, NULL},

    {"↑", KDF9_POWER, IN_ALL, NULL},
    {"≤", KDF9_NOT_GREATER, IN_ALL, NULL},
    {"≥", KDF9_NOT_LESS, IN_ALL, NULL},
    {"≠", KDF9_NOT_EQUAL, IN_ALL, NULL},
    {"⏨", KDF9_TEN, IN_ALL, NULL},

    {"*", KDF9_TIMES, IN_STROPPED | IN_FIVE_CHANNEL, NULL},
    {"<=", KDF9_NOT_GREATER, IN_STROPPED | IN_FIVE_CHANNEL, NULL},
    {">=", KDF9_NOT_LESS, IN_STROPPED | IN_FIVE_CHANNEL, NULL},
    {"#", KDF9_NOT_EQUAL, IN_STROPPED | IN_FIVE_CHANNEL, NULL},
    {"%", KDF9_DIVIDE, IN_STROPPED, NULL},
    {"!=", KDF9_NOT_EQUAL, IN_STROPPED, NULL},
    {"~", KDF9_TEN, IN_STROPPED, NULL},
    {"{", KDF9_OPEN_QUOTE, IN_STROPPED, NULL},
    {"}", KDF9_CLOSE_QUOTE, IN_STROPPED, NULL},
    {"$", KDF9_ASTERISK, IN_STROPPED, NULL},
    {"_", KDF9_ASTERISK, IN_STROPPED, NULL},

    {"**", KDF9_POWER, IN_FIVE_CHANNEL, NULL},
    {"*≥", KDF9_LESS, IN_FIVE_CHANNEL, NULL},
    {"*>=", KDF9_LESS, IN_FIVE_CHANNEL, NULL},
    {"*>", KDF9_NOT_GREATER, IN_FIVE_CHANNEL, NULL},
    {"*=", KDF9_BECOMES, IN_FIVE_CHANNEL, NULL},
    {"*,", KDF9_SEMICOLON, IN_FIVE_CHANNEL, NULL},
    {"*;", KDF9_SEMICOLON, IN_FIVE_CHANNEL, NULL},
    {"*(", KDF9_OPEN_SUBSCRIPT, IN_FIVE_CHANNEL, NULL},
    {"*)", KDF9_CLOSE_SUBSCRIPT, IN_FIVE_CHANNEL, NULL},
    {"*Q", KDF9_OPEN_QUOTE, IN_FIVE_CHANNEL, NULL},
    {"*U", KDF9_CLOSE_QUOTE, IN_FIVE_CHANNEL, NULL},
    {"£", KDF9_ASTERISK, IN_FIVE_CHANNEL, NULL},
    {"→", KDF9_COLON, IN_FIVE_CHANNEL, NULL},
    {"->", KDF9_COLON, IN_FIVE_CHANNEL, NULL},
    {"x", KDF9_TIMES, IN_FIVE_CHANNEL, NULL},
    {"v", KDF9_TEN, IN_FIVE_CHANNEL, NULL},
    {"ν", KDF9_TEN, IN_FIVE_CHANNEL, NULL},
    {NULL, 0, 0, NULL},
};

// The first that matches is taken, in either case.
static const Spelling words[] = {
    {"begin", KDF9_BEGIN, IN_ALL, NULL},
    {"end", KDF9_END, IN_ALL, NULL},
    {"if", KDF9_IF, IN_ALL, NULL},
    {"then", KDF9_THEN, IN_ALL, NULL},
    {"else", KDF9_ELSE, IN_ALL, NULL},
    {"for", KDF9_FOR, IN_ALL, NULL},
    {"step", KDF9_STEP, IN_ALL, NULL},
    {"until", KDF9_UNTIL, IN_ALL, NULL},
    {"while", KDF9_WHILE, IN_ALL, NULL},
    {"do", KDF9_DO, IN_ALL, NULL},
    {"go to", KDF9_GOTO, IN_ALL, NULL},
    {"real", KDF9_REAL, IN_ALL, NULL},
    {"integer", KDF9_INTEGER, IN_ALL, NULL},
    {"boolean", KDF9_BOOLEAN, IN_ALL, NULL},
    {"array", KDF9_ARRAY, IN_ALL, NULL},
    {"own", KDF9_OWN, IN_ALL, NULL},
    {"switch", KDF9_SWITCH, IN_ALL, NULL},
    {"procedure", KDF9_PROCEDURE, IN_ALL, NULL},
    {"value", KDF9_VALUE, IN_ALL, NULL},
    {"label", KDF9_LABEL, IN_ALL, NULL},
    {"string", KDF9_STRING, IN_ALL, NULL},
    {"comment", KDF9_COMMENT, IN_ALL, NULL},
    {"library", KDF9_LIBRARY, IN_ALL, NULL},
    {"true", KDF9_TRUE, IN_ALL, NULL},
    {"false", KDF9_FALSE, IN_ALL, NULL},
    {"not", KDF9_NOT, IN_ALL, NULL},
    {"and", KDF9_AND, IN_ALL, NULL},
    {"or", KDF9_OR, IN_ALL, NULL},
    {"imp", KDF9_IMPLIES, IN_ALL, NULL},
    {"eqv", KDF9_EQUIVALENT, IN_ALL, NULL},
    {"KDF9", KDF9_KDF9, IN_ALL, NULL},
    {"EXIT", KDF9_EXIT, IN_ALL, NULL},
    {"ALGOL", KDF9_ALGOL, IN_ALL, NULL},
    {"up", KDF9_POWER, IN_STROPPED, NULL},
    {"div", KDF9_DIVIDE, IN_STROPPED | IN_FIVE_CHANNEL, NULL},
    {"lt", KDF9_LESS, IN_STROPPED | IN_FIVE_CHANNEL, NULL},
    {"le", KDF9_NOT_GREATER, IN_STROPPED | IN_FIVE_CHANNEL, NULL},
    {"eq", KDF9_EQUAL, IN_STROPPED | IN_FIVE_CHANNEL, NULL},
    {"ge", KDF9_NOT_LESS, IN_STROPPED | IN_FIVE_CHANNEL, NULL},
    {"gt", KDF9_GREATER, IN_STROPPED | IN_FIVE_CHANNEL, NULL},
    {"ne", KDF9_NOT_EQUAL, IN_STROPPED | IN_FIVE_CHANNEL, NULL},
    {NULL, 0, 0, NULL},
};

// What stands before a word.
static const char *const marks[] = {[KDF9_UNDERLINED] = "_", [KDF9_STROPPED] = "!'", [KDF9_FIVE_CHANNEL] = "*"};

static bool is_continuation(char byte) {
    return ((uint8_t)byte & 0xC0) == 0x80;
}

// In Latin-1 a times sign before a ten would pass for UTF-8, but it is the only lead byte that the tape code has.
uint32_t algol_kdf9_read_character(const char **at) {
    enum { LATIN_1_TIMES = 0xD7 };
    const char *text = *at;
    uint32_t c = (uint8_t)*text;
    if (c == 0)
        return c;
    // Anything that is not good UTF-8 is one character of Latin-1.
    *at = text + 1;
    bool is_lead_byte = c >= 0xC2 && c <= 0xF4 && c != LATIN_1_TIMES;
    if (!is_lead_byte)
        return c;
    int more = utf8_bytes_after((uint8_t)c);
    uint32_t decoded = c & (0x3F >> more);
    for (int i = 1; i <= more; i++) {
        if (!is_continuation(text[i]))
            return c;
        decoded = decoded << 6 | (text[i] & 0x3F);
    }
    if (decoded < 0x80)
        return c;
    *at += more;
    return decoded;
}

static bool is_one_of(uint32_t c, const char *characters) {
    while (*characters && (uint8_t)*characters != c)
        characters++;
    return *characters != '\0';
}

static const char *skip_layout(const char *at) {
    while (is_one_of((uint8_t)*at, " \t\r\n\f"))
        at++;
    return at;
}

static char small(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static bool is_letter(char c) {
    return small(c) >= 'a' && small(c) <= 'z';
}

// These two return the end of the spelling if it stands at `at`, else NULL.
static const char *match_sign(const char *at, const char *sign) {
    while (*sign) {
        uint32_t wanted = algol_kdf9_read_character(&sign);
        if (wanted == ' ')
            at = skip_layout(at);
        else if (algol_kdf9_read_character(&at) != wanted)
            return NULL;
    }
    return at;
}

static const char *match_word(const char *at, const char *word) {
    char mark = *at++;
    for (const char *letter = word; *letter; letter++) {
        if (*letter == ' ') {
            while (mark != '_' && *skip_layout(at) == mark)
                at = skip_layout(at) + 1;
            at = skip_layout(at);
            continue;
        }
        if (mark == '_' && letter != word) {
            at = skip_layout(at);
            if (*at++ != '_')
                return NULL;
        }
        if (small(*at++) != small(*letter))
            return NULL;
    }
    if (mark == '\'')
        return *at == '\'' ? at + 1 : NULL;
    return at;
}

// Returns KDF9_END_OF_TEXT, having passed nothing, if no word is marked here.
static int read_word(const char **at, Kdf9Form form) {
    if (!is_one_of((uint8_t)**at, marks[form]) || !is_letter((*at)[1]))
        return KDF9_END_OF_TEXT;
    for (const Spelling *word = words; word->text; word++) {
        const char *end = word->forms & 1 << form ? match_word(*at, word->text) : NULL;
        if (end) {
            *at = end;
            return word->symbol;
        }
    }
    if (form == KDF9_FIVE_CHANNEL)
        return KDF9_END_OF_TEXT;
    // In text, an apostrophe or exclamation mark may be just that, so the letters after it are left.
    if (form == KDF9_STROPPED)
        ++*at;
    while (form == KDF9_UNDERLINED && **at == '_' && is_letter((*at)[1]))
        *at += 2;
    return KDF9_UNKNOWN_WORD;
}

// The same for the longest sign.
static int read_sign(const char **at, Kdf9Form form) {
    const char *start = *at;
    int symbol = KDF9_END_OF_TEXT;
    for (const Spelling *sign = signs; sign->text; sign++) {
        bool may_match = sign->forms & 1 << form && (*sign->text == *start || (uint8_t)*start >= 0x80);
        const char *end = may_match ? match_sign(start, sign->text) : NULL;
        if (end && end > *at) {
            *at = end;
            symbol = sign->symbol;
        }
    }
    return symbol;
}

int algol_kdf9_read_symbol(const char **at, Kdf9Form form) {
    // The underline key does not move the carriage, so striking it again changes nothing.
    while (form == KDF9_UNDERLINED && **at == '_' && (*at)[1] == '_')
        ++*at;
    char first = **at;
    bool is_digit = first >= '0' && first <= '9';
    bool is_plain_letter = is_letter(first) && form != KDF9_FIVE_CHANNEL; // in which x and v are signs
    bool is_plain = first == ' ' || is_digit || is_plain_letter;
    int symbol = is_plain ? KDF9_END_OF_TEXT : read_word(at, form);
    if (!is_plain && symbol == KDF9_END_OF_TEXT)
        symbol = read_sign(at, form);
    if (symbol != KDF9_END_OF_TEXT || first == '\0')
        return symbol;
    uint32_t c = algol_kdf9_read_character(at);
    if (first == ' ')
        return KDF9_SPACE;
    if (is_digit)
        return first - '0';
    if (is_letter(first))
        return small(first) - 'a' + (first == small(first) ? KDF9_SMALL_A : KDF9_CAPITAL_A);
    return is_one_of(c, "\"#&?!%'$~@{}\\\r\f\xD8") ? KDF9_DROPPED : KDF9_FOREIGN;
}

bool algol_kdf9_stands_alone(char c, Kdf9Form form) {
    for (const Spelling *sign = signs; sign->text; sign++)
        if (sign->forms & 1 << form && sign->text[0] == c && sign->text[1] != '\0')
            return false;
    return !is_one_of((uint8_t)c, marks[form]);
}

static const Spelling *first_spelling(const Spelling *table, int symbol) {
    while (table->text && table->symbol != symbol)
        table++;
    return table->text && kdf9_has_code(symbol) ? table : NULL;
}

static char capital(char c) {
    return (char)(is_letter(c) ? small(c) - 'a' + 'A' : c);
}

static char *spell_word(char *out, const char *word, bool for_printer) {
    if (for_printer)
        *out++ = '*';
    for (; *word; word++) {
        if (*word != ' ' && !for_printer)
            *out++ = '_';
        if (*word != ' ')
            *out++ = (char)(for_printer ? capital(*word) : *word);
    }
    return out;
}

bool algol_kdf9_spell(char spelling[KDF9_SPELLING_ROOM], int symbol, bool for_printer) {
    char *out = spelling;
    if (kdf9_is_digit(symbol)) {
        *out++ = (char)('0' + symbol);
    } else if (kdf9_is_letter(symbol)) {
        char letter = kdf9_small_letter(symbol);
        *out++ = (char)(for_printer || kdf9_is_capital(symbol) ? capital(letter) : letter);
    } else {
        const Spelling *sign = first_spelling(signs, symbol);
        const Spelling *found = sign ? sign : first_spelling(words, symbol);
        *out = '\0';
        if (!found)
            return false;
        if (!sign)
            out = spell_word(out, found->text, for_printer);
        for (const char *c = for_printer && found->printed ? found->printed : found->text; sign && *c; c++)
            *out++ = *c;
    }
    *out = '\0';
    return true;
}
