// Edinburgh's strings. In them `_` stands for a blank and `\` for a line end. WRITETEXT also has the ICL 1900's `%` for
// a blank, and its inner strings of layout characters, as in '('TOTAL'('2C4S')'')'.
#include "algol60/channel.h"
#include "algol60/edinburgh.h"
#include "ascii.h"
#include "recording.h"

typedef struct {
    const char *open, *close;
} Quotes;

// Those that nest. The compiler leaves inner ones in the string as they were written.
static const Quotes inner_quotes[] = {
    {"'('", "')'"}, {"\"(\"", "\")\""}, {"{", "}"}, {"|<", "|>"}, {"<", ">"},
    {"`", "'"},     {"‘", "’"},         {"“", "”"}, {"«", "»"},
};

enum { LONGEST_COUNT = 4 }; // digits; they fit the smallest integers

static uint8_t meaning(char c) {
    if (c == '_')
        return ' ';
    return c == '\\' ? '\n' : (uint8_t)c;
}

static void put(int byte) {
    algol_60_raw_out(algol_60_output_channel, byte);
    algol_record(byte);
}

static void put_layout(const char *text) {
    algol_put_text(algol_60_output(algol_60_output_channel), text);
    for (; ALGOL_HAS_SHORT_WAYS && *text; text++)
        algol_record(*text);
}

// Writes a string as it came out before, if it can. Otherwise what is written next is recorded.
static bool replay_or_record(const char *text, AlgolMemoKind kind) {
    AlgolFile *file = algol_60_ready_file(algol_60_output_channel, true);
    if (file && algol_replay(file, text, kind))
        return true;
    algol_begin_recording();
    return false;
}

// The text after `start`, or NULL if it does not begin so.
static const char *after(const char *text, const char *start) {
    while (*start)
        if (*text++ != *start++)
            return NULL;
    return text;
}

AlgolInteger algol_60_edinburgh_code(const char *text) {
    if (algol_string_length(text) == 2 && after(text, "EL"))
        return '\n';
    if (algol_string_length(text) != 1)
        algol_fault(NULL, "CODE needs one character of ASCII, or EL, and not '%s'", text);
    return meaning(*text);
}

// Writes the character at `at`, and returns where it ends. Where key words are underlined, `_` may be an underlined
// blank.
static const char *write_character(const char *at) {
    put(meaning(*at));
    const char *end = after(at, " \xCC\xB2");
    return end ? end : at + 1;
}

void algol_60_edinburgh_printstring(const char *text) {
    if (replay_or_record(text, ALGOL_MEMO_OF_PRINTSTRING))
        return;
    for (const char *at = text; at < text + algol_string_length(text);)
        at = write_character(at);
    algol_keep_recording(text, ALGOL_MEMO_OF_PRINTSTRING);
}

// What a layout character writes, or NULL if it is none.
static const char *layout_text(char letter, const Quotes *quotes) {
    switch (ascii_capital(letter)) {
    case 'S': return " ";
    case 'C': return "\n";
    case 'P': return "\f";
    case 'Q': return quotes->open;
    case 'U': return quotes->close;
    default: return NULL;
    }
}

// layout = open item { item } close        item = [ count ] letter
// Returns where it ends, or NULL if none begins at `at`.
static const char *pass_layout(const char *at, const Quotes *quotes, bool writes) {
    at = after(at, quotes->open);
    while (at) {
        while (*at == ' ')
            at++;
        int count = ascii_is_digit(*at) ? 0 : 1;
        for (int digits = 0; ascii_is_digit(*at) && digits < LONGEST_COUNT; digits++)
            count = 10 * count + (*at++ - '0');
        const char *text = layout_text(*at++, quotes);
        if (!text)
            return NULL;
        for (; writes && count > 0; count--)
            put_layout(text);
        while (*at == ' ')
            at++;
        if (after(at, quotes->close))
            return after(at, quotes->close);
    }
    return NULL;
}

// Writes the layout or the character at `at`, and returns where that ends.
static const char *write_item(const char *at) {
    for (size_t i = 0; i < sizeof inner_quotes / sizeof *inner_quotes; i++)
        if (pass_layout(at, &inner_quotes[i], false))
            return pass_layout(at, &inner_quotes[i], true);
    if (*at != '%')
        return write_character(at);
    put(' ');
    return at + 1;
}

void algol_60_edinburgh_writetext(const char *text) {
    if (replay_or_record(text, ALGOL_MEMO_OF_WRITETEXT))
        return;
    for (const char *at = text; at < text + algol_string_length(text);)
        at = write_item(at);
    algol_keep_recording(text, ALGOL_MEMO_OF_WRITETEXT);
}

// True if the first `held` characters of the ending and then `c`, less the first `dropped`, may still become the
// ending.
static bool may_become(const char *ending, size_t held, int c, size_t dropped) {
    for (size_t i = dropped; i < held; i++)
        if (meaning(ending[i]) != meaning(ending[i - dropped]))
            return false;
    return c == meaning(ending[held - dropped]);
}

// What may be the start of the ending is held back, until it proves not to be.
void algol_60_edinburgh_copytext(const char *ending) {
    size_t held = 0;
    while (held < algol_string_length(ending)) {
        int c = (int)algol_60_edinburgh_read_byte(algol_60_input_channel);
        size_t dropped = 0;
        for (; dropped <= held && !may_become(ending, held, c, dropped); dropped++)
            put(dropped < held ? meaning(ending[dropped]) : c);
        held = held + 1 - dropped;
    }
}
