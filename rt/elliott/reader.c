// The tape reader and the teletype: turns the bytes of the data, in any of the telecodes' spellings, into characters.
// The teletype is standard input. So is the tape, unless data followed the program in its file.
//
// Text between exclamation marks is a *caption*. It goes straight to the output, and the program never sees it.
#include "ascii.h"
#include "elliott/elliott.h"
#include "quick.h"
#include "utf8.h"

enum { BYTE_ORDER_MARK = 0xFEFF };

ElliottReader algol_elliott_tape = {.buffer = ' '}, algol_elliott_teletype = {.buffer = ' '};
static int returned_byte = ALGOL_END_OF_FILE; // of standard input

static int get_byte(const ElliottReader *reader) {
    if (algol_elliott_reads_data(reader)) {
        if (ALGOL_CHECKS_DATA && *algol_elliott.data == ELLIOTT_ORIGIN_MARK)
            algol_elliott_pass_origin();
        return *algol_elliott.data ? (unsigned char)*algol_elliott.data++ : ALGOL_END_OF_FILE;
    }
    int byte = returned_byte == ALGOL_END_OF_FILE ? algol_get_text(algol_standard_input()) : returned_byte;
    returned_byte = ALGOL_END_OF_FILE;
    return byte;
}

static void return_byte(const ElliottReader *reader, int byte) {
    if (!algol_elliott_reads_data(reader))
        returned_byte = byte;
    else if (byte != ALGOL_END_OF_FILE)
        algol_elliott.data--;
}

static bool accept_byte(const ElliottReader *reader, int wanted) {
    int byte = get_byte(reader);
    if (byte != wanted)
        return_byte(reader, byte);
    return byte == wanted;
}

int algol_elliott_peek(void *reader, int offset) {
    if (algol_elliott_reads_data(reader))
        return algol_elliott.data[offset] ? (unsigned char)algol_elliott.data[offset] : ALGOL_END_OF_FILE;
    if (returned_byte == ALGOL_END_OF_FILE)
        return algol_peek_text(algol_standard_input(), offset);
    return offset == 0 ? returned_byte : algol_peek_text(algol_standard_input(), offset - 1);
}

// Passes a sign that only modern tools write, if the byte just read begins one. Returns what it stands for, or that
// byte.
static int replace_modern_sign(ElliottReader *reader, int first) {
    return_byte(reader, first);
    AlgolDataSign sign = algol_data_sign(algol_elliott_peek, reader, ascii_is_digit((char)reader->buffer));
    if (!sign.meaning)
        return get_byte(reader);
    for (int i = 0; i < sign.length; i++)
        get_byte(reader);
    if (sign.meaning == ALGOL_DATA_NOTHING)
        return ELLIOTT_BLANK_TAPE;
    return sign.meaning == ALGOL_DATA_TEN ? ELLIOTT_TEN : sign.meaning;
}

// Decodes UTF-8. A byte that begins no sequence is taken to be Latin-1.
static long get_code_point(ElliottReader *reader) {
    int first = get_byte(reader);
    if (ALGOL_CHECKS_DATA && first >= 0x80)
        first = replace_modern_sign(reader, first);
    if (first < 0xC0)
        return first;
    int more = utf8_bytes_after((uint8_t)first);
    long code_point = first & (0x3F >> more);
    for (; more > 0; more--) {
        int byte = get_byte(reader);
        if (byte < 0x80 || byte >= 0xC0) {
            return_byte(reader, byte);
            return first;
        }
        code_point = code_point << 6 | (byte & 0x3F);
    }
    return code_point;
}

// After a '<': passes a mark, which runs from <! to !> or to the end of the line, and returns the code that it stands
// for. <! R !> is blank tape; any other, even the label of a tape, counts as a halt code. Returns '<' if there is none.
static int get_mark(const ElliottReader *reader) {
    if (!accept_byte(reader, '!'))
        return '<';
    bool is_blank = accept_byte(reader, ' ') && accept_byte(reader, 'R') && accept_byte(reader, ' ');
    for (int byte = 0; byte != '\n' && byte != ALGOL_END_OF_FILE;) {
        byte = get_byte(reader);
        if (byte == '!' && accept_byte(reader, '>'))
            break;
    }
    return is_blank ? ELLIOTT_BLANK_TAPE : ELLIOTT_HALT_CODE;
}

// Blank tape ends a caption too. It alone did, until users patched the system.
static void copy_caption(const ElliottReader *reader) {
    const char *opening = algol_elliott_place(reader);
    for (;;) {
        int byte = get_byte(reader);
        if (byte == '<')
            byte = get_mark(reader);
        if (byte == '!' || byte == ELLIOTT_BLANK_TAPE)
            return;
        if (byte == ALGOL_END_OF_FILE)
            algol_fault(ELLIOTT_ERROR(14), "%s: a '!' opens a caption, and none closes it", opening);
        if (byte != ELLIOTT_HALT_CODE)
            algol_put(algol_standard_output(), byte);
    }
}

static int translate(const ElliottReader *reader, long code_point) {
    if (algol_elliott.is_920 && code_point == '|' && accept_byte(reader, '<'))
        return ELLIOTT_OPEN;
    if (algol_elliott.is_920 && code_point == '|' && accept_byte(reader, '>'))
        return ELLIOTT_CLOSE;
    int character = elliott_character(code_point, algol_elliott.is_920);
    if (character)
        return character;
    const char *place = algol_elliott_place(reader);
    if (code_point > ' ' && code_point <= '~')
        algol_fault(ELLIOTT_ERROR(14), "%s: the telecode has no '%c'", place, (int)code_point);
    algol_fault(ELLIOTT_ERROR(14), "%s: the telecode has no character number %ld", place, code_point);
}

// The character for each byte that has been met, and stands for it whatever follows; else 0.
static char known_characters[UINT8_MAX + 1];

static int take_character(ElliottReader *reader, long code_point, int character) {
    if (ALGOL_HAS_SHORT_WAYS && code_point < 0x80 && code_point != '<' && code_point != '|')
        known_characters[code_point] = (char)character;
    return reader->buffer = character;
}

ALGOL_GENERAL_WAY static int get_any(ElliottReader *reader) {
    for (;;) {
        long code_point = get_code_point(reader);
        if (code_point >= '0' && code_point <= '9') // most of all data
            return take_character(reader, code_point, (int)code_point);
        if (code_point == '<')
            code_point = get_mark(reader);
        switch (code_point) {
        case ELLIOTT_BLANK_TAPE:
        case ELLIOTT_ERASE_CODE:
        case BYTE_ORDER_MARK: break; // the start of a file among several
        case '!': copy_caption(reader); break;
        case ELLIOTT_HALT_CODE:
        case ALGOL_END_OF_FILE: reader->buffer = ' '; return (int)code_point;
        default: return take_character(reader, code_point, translate(reader, code_point));
        }
    }
}

// The short way: reads a known character into the buffer.
static inline bool try_get(ElliottReader *reader) {
    if (!ALGOL_HAS_SHORT_WAYS)
        return false;
    AlgolFile *input = algol_quick_standard_input();
    bool reads_data = algol_elliott_reads_data(reader);
    int byte = ALGOL_NOT_PLAIN;
    if (reads_data)
        byte = (uint8_t)*algol_elliott.data;
    else if (returned_byte == ALGOL_END_OF_FILE)
        byte = algol_peek_plain(input);
    int character = (uint8_t)known_characters[(uint8_t)byte];
    if (character == 0)
        return false;
    if (reads_data)
        algol_elliott.data++;
    else
        (void)algol_pass_plain(input, byte);
    reader->buffer = character;
    return true;
}

int algol_elliott_get(ElliottReader *reader) {
    return try_get(reader) ? reader->buffer : get_any(reader);
}

ALGOL_GENERAL_WAY static int need_any(ElliottReader *reader) {
    int character = ELLIOTT_HALT_CODE;
    while (character == ELLIOTT_HALT_CODE)
        character = algol_elliott_get(reader);
    if (character == ALGOL_END_OF_FILE)
        algol_fault(NULL, "the program wants more data, but %s after %s",
                    algol_elliott_reads_data(reader) ? "those that follow it are used up" : "standard input has ended",
                    algol_elliott_place(reader));
    return character;
}

int algol_elliott_need(ElliottReader *reader) {
    return try_get(reader) ? reader->buffer : need_any(reader);
}
