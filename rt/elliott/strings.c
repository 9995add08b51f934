// Prints strings, obeying the layout codes of their inner strings.
// It takes a character at a time, so that it serves constants and strings that are packed in arrays alike.
#include "elliott/elliott.h"
#include "recording.h"

enum { ASCII_CODES = 128 };

// The count was gathered in one of the 903's words.
#define COUNT_MASK 0x1FFFFL

static void obey(const ElliottString *string) {
    int character = 0;
    switch (string->letter) {
    case 0:
    case 'R': // blank tape
    case 'H': return; // a halt code
    case 'B':
        character = (int)(string->count % ASCII_CODES);
        if (character != ELLIOTT_BLANK_TAPE && character != ELLIOTT_HALT_CODE && character != ELLIOTT_ERASE_CODE)
            string->punch(character);
        return;
    case 'L': character = '\n'; break;
    case 'S': character = ' '; break;
    case 'Q': character = ELLIOTT_OPEN; break;
    case 'U': character = ELLIOTT_CLOSE; break;
    default:
        algol_fault(ELLIOTT_ERROR(6), "an inner string holds '%c', which is none of the codes L S Q U R H B",
                    string->letter);
    }
    for (long i = 0; i == 0 || i < string->count; i++)
        string->punch(character);
}

bool algol_elliott_feed(ElliottString *string, int character) {
    if (!string->is_inner) {
        string->is_inner = character == ELLIOTT_OPEN;
        if (character != ELLIOTT_OPEN && character != ELLIOTT_CLOSE)
            string->punch(character);
        return character == ELLIOTT_CLOSE;
    }
    if (character >= '0' && character <= '9') {
        string->count = (string->count * 10 + (character - '0')) & COUNT_MASK;
        return false;
    }
    obey(string);
    string->is_inner = character != ELLIOTT_CLOSE;
    string->letter = string->is_inner ? character : 0;
    string->count = 0;
    return false;
}

void algol_elliott_put_string(ElliottPunch punch, const char *text) {
    ElliottString string = {.punch = punch};
    for (; *text; text++)
        algol_elliott_feed(&string, (unsigned char)*text);
}

// Records what algol_elliott_put writes.
static void record(int character) {
    const char *ten = algol_elliott.is_920 ? ELLIOTT_920_TEN : "?";
    for (const char *at = character == ELLIOTT_TEN ? ten : (char[]){(char)character, '\0'}; *at; at++)
        algol_record(*at);
}

ALGOL_GENERAL_WAY static void print_any_string(const char *text) {
    algol_elliott_put_string(algol_elliott.local.punch, text);
    if (!ALGOL_HAS_SHORT_WAYS || algol_find_memo(text, ALGOL_MEMO_OF_ELLIOTT_TEXT))
        return;
    algol_begin_recording();
    algol_elliott_put_string(record, text);
    algol_keep_recording(text, ALGOL_MEMO_OF_ELLIOTT_TEXT);
}

void algol_elliott_print_string(const char *text) {
    if (ALGOL_HAS_SHORT_WAYS && *text == '\0')
        return;
    bool is_for_output = algol_elliott.local.punch == algol_elliott_put;
    if (!is_for_output || !algol_replay(algol_quick_standard_output(), text, ALGOL_MEMO_OF_ELLIOTT_TEXT))
        print_any_string(text);
}

void algol_elliott_check_string(const char *text) {
    algol_elliott_put_string(algol_elliott_put, "\n*");
    algol_elliott_put_string(algol_elliott_put, text);
}
