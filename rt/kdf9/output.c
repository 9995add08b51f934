// Writes symbols and text. Devices share standard output, but each counts the columns of its own line.
#include "kdf9/writer.h"

enum { GREATEST_COUNT = 1000000 }; // stops a count before it overflows

void algol_kdf9_put_spelling(Kdf9Device *device, const char *characters) {
    AlgolFile *file = device->file;
    for (const char *c = characters; *c; c++) {
        // An underline does not move the carriage, so it shares a column with what follows.
        bool shares_column = ((uint8_t)*c & 0xC0) == 0x80 || (c != characters && c[-1] == '_');
        if (*c == '\n' || *c == '\f') {
            device->column = 0;
        } else if (!shares_column && device->column++ == KDF9_LINE_LENGTH) {
            algol_quick_put(file, '\n');
            device->column = 1;
        }
        algol_quick_put(file, *c);
    }
}

// The short way for a symbol that has a code and a spelling.
static bool put_remembered(Kdf9Device *device, int symbol) {
    const char *spelling = kdf9_has_code(symbol) ? algol_kdf9_spelling(device, symbol) : NULL;
    if (spelling)
        algol_kdf9_put_spelling(device, spelling);
    return spelling != NULL;
}

void algol_kdf9_put(Kdf9Device *device, int symbol) {
    if (put_remembered(device, symbol))
        return;
    char spelling[KDF9_SPELLING_ROOM] = "\f";
    if (symbol == KDF9_NEW_PAGE || algol_kdf9_spell(spelling, symbol, device->kind == KDF9_PRINTER))
        algol_kdf9_put_spelling(device, spelling);
}

void algol_kdf9_put_many(Kdf9Device *device, int symbol, AlgolInteger count) {
    for (; count > 0; count--)
        kdf9_put(device, symbol);
}

void algol_kdf9_put_symbols(Kdf9Device *device, const char *string) {
    while (*string)
        kdf9_put(device, kdf9_next_symbol(&string));
}

void algol_kdf9_end_line(Kdf9Device *device) {
    if (device->column > 0)
        kdf9_put(device, KDF9_NEWLINE);
}

static int edited_symbol(int letter) {
    switch (kdf9_small_letter(letter)) {
    case 'c': return KDF9_NEWLINE;
    case 's': return KDF9_SPACE;
    case 'p': return KDF9_NEW_PAGE;
    case 'q': return KDF9_OPEN_QUOTE;
    case 'u': return KDF9_CLOSE_QUOTE;
    default: break;
    }
    char spelling[KDF9_SPELLING_ROOM];
    algol_kdf9_spell(spelling, letter, false);
    algol_fault(KDF9_FAIL(147), "'%s' stands in inner string quotes, which take only counts and c, s, p, q and u",
                spelling);
}

void algol_kdf9_edit(Kdf9Editor *editor, int symbol) {
    if (kdf9_is_layout(symbol))
        return;
    if (symbol == (editor->in_quotes ? KDF9_CLOSE_QUOTE : KDF9_OPEN_QUOTE)) {
        editor->in_quotes = !editor->in_quotes;
        editor->count = 0;
    } else if (!editor->in_quotes) {
        kdf9_put(editor->device, symbol == KDF9_ASTERISK ? KDF9_SPACE : symbol);
    } else if (kdf9_is_digit(symbol)) {
        editor->count = editor->count * 10 + symbol;
        if (editor->count > GREATEST_COUNT)
            algol_fault(KDF9_FAIL(147), "a count in inner string quotes is over %ld", (long)GREATEST_COUNT);
    } else {
        algol_kdf9_put_many(editor->device, edited_symbol(symbol), editor->count == 0 ? 1 : editor->count);
        editor->count = 0;
    }
}

void algol_kdf9_write_text(AlgolInteger device, const char *string) {
    Kdf9Editor editor = {.device = kdf9_writer(device)};
    if (algol_kdf9_try_text(editor.device, string))
        return;
    const char *whole = string;
    while (*string)
        algol_kdf9_edit(&editor, kdf9_next_symbol(&string));
    algol_kdf9_learn_text(editor.device, whole);
}

void algol_kdf9_repeat(AlgolInteger device, AlgolInteger symbol, AlgolInteger count) {
    algol_kdf9_put_many(kdf9_writer(device), (int)symbol, count);
}

// The length is that of blank tape, which leaves no mark in a file.
void algol_kdf9_gap(AlgolInteger device, AlgolInteger length) {
    (void)length;
    Kdf9Device *writer = kdf9_writer(device);
    kdf9_put(writer, KDF9_NEWLINE);
    if (writer->kind == KDF9_PRINTER)
        kdf9_put(writer, KDF9_NEW_PAGE);
}

void algol_kdf9_write_boolean(AlgolInteger device, bool truth) {
    kdf9_put(kdf9_writer(device), truth ? KDF9_TRUE : KDF9_FALSE);
}

ALGOL_GENERAL_WAY static void write_any_symbol(AlgolInteger device, AlgolInteger symbol) {
    Kdf9Device *writer = kdf9_writer(device);
    char spelling[KDF9_SPELLING_ROOM];
    bool has_code = symbol == (int)symbol && kdf9_has_code((int)symbol);
    if (has_code && put_remembered(writer, (int)symbol))
        return;
    if (has_code && algol_kdf9_spell(spelling, (int)symbol, writer->kind == KDF9_PRINTER))
        algol_kdf9_put_spelling(writer, spelling);
    else
        algol_warn("kdf9 O CH", "%ld is not the code of a basic symbol, so nothing is written", (long)symbol);
}

void algol_kdf9_out_symbol(AlgolInteger device, AlgolInteger symbol) {
    Kdf9Device *writer = kdf9_ready_writer(device);
    if (!writer || symbol != (int)symbol || !kdf9_try_put(writer, (int)symbol))
        write_any_symbol(device, symbol);
}
