// The tape reader and the teletype: turns the bytes of the data, in any of the telecodes' spellings, into characters.
// The teletype is standard input. So is the tape, unless data followed the program in its file.
#include "elliott/elliott.h"
#include "utf8.h"

enum { BYTE_ORDER_MARK = 0xFEFF };

static ElliottReader tape = {.buffer = ' '}, teletype = {.buffer = ' '};
static int returned_byte = ALGOL_END_OF_FILE; // of standard input

ElliottReader *algol_elliott_device(bool is_teletype) {
    return is_teletype ? &teletype : &tape;
}

static bool reads_data(const ElliottReader *reader) {
    return reader == &tape && algol_elliott.data;
}

static int get_byte(const ElliottReader *reader) {
    if (reads_data(reader))
        return *algol_elliott.data ? (unsigned char)*algol_elliott.data++ : ALGOL_END_OF_FILE;
    int byte = returned_byte == ALGOL_END_OF_FILE ? algol_get_text(algol_standard_input()) : returned_byte;
    returned_byte = ALGOL_END_OF_FILE;
    return byte;
}

static void return_byte(const ElliottReader *reader, int byte) {
    if (!reads_data(reader))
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

// Decodes UTF-8. A byte that begins no sequence is taken to be Latin-1.
static long get_code_point(const ElliottReader *reader) {
    int first = get_byte(reader);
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

// A halt code or a tape label runs from <! to !> or to the end of the line.
static void skip_mark(const ElliottReader *reader) {
    for (int byte = 0; byte != '\n' && byte != ALGOL_END_OF_FILE;) {
        byte = get_byte(reader);
        if (byte == '!' && accept_byte(reader, '>'))
            return;
    }
}

static bool is_in_telecode(long code_point) {
    return code_point >= ' ' && code_point <= '`' && code_point != '!' && code_point != '_';
}

static int translate(const ElliottReader *reader, long code_point) {
    switch (code_point) {
    case '\t': return ' ';
    case '{':
    case 0x2018: return ELLIOTT_OPEN; // ‘
    case '}':
    case 0x2019: return ELLIOTT_CLOSE; // ’
    case '@': return algol_elliott.is_920 ? ELLIOTT_TEN : ELLIOTT_CLOSE;
    case 0x277F: // ❿
    case 0xBA: return ELLIOTT_TEN; // º
    case 0x2191: return '^'; // ↑
    case '\\':
    case 0xA3: // £
    case 0xBD: return ELLIOTT_POUND; // ½
    default: break;
    }
    if (algol_elliott.is_920 && code_point == '~')
        return '"';
    if (algol_elliott.is_920 && code_point == '|' && accept_byte(reader, '<'))
        return ELLIOTT_OPEN;
    if (algol_elliott.is_920 && code_point == '|' && accept_byte(reader, '>'))
        return ELLIOTT_CLOSE;
    if (code_point >= 'a' && code_point <= 'z')
        return (int)code_point - 'a' + 'A';
    if (code_point == '\n' || is_in_telecode(code_point))
        return (int)code_point;
    if (code_point > ' ' && code_point <= '~')
        algol_fault(ELLIOTT_ERROR(14), "the data hold '%c', which the telecode lacks", (int)code_point);
    algol_fault(ELLIOTT_ERROR(14), "the data hold character number %ld, which the telecode lacks", code_point);
}

int algol_elliott_get(ElliottReader *reader) {
    long code_point = 0;
    while (code_point == 0 || code_point == BYTE_ORDER_MARK) // blank tape, or the start of a file among several
        code_point = get_code_point(reader);
    reader->sign = 0;
    if (code_point == ALGOL_END_OF_FILE)
        return ALGOL_END_OF_FILE;
    if (code_point == '<' && accept_byte(reader, '!')) {
        skip_mark(reader);
        return ELLIOTT_HALT;
    }
    reader->buffer = translate(reader, code_point);
    return reader->buffer;
}

int algol_elliott_need(ElliottReader *reader) {
    int character = ELLIOTT_HALT;
    while (character == ELLIOTT_HALT)
        character = algol_elliott_get(reader);
    if (character == ALGOL_END_OF_FILE)
        algol_fault(NULL, "the program wants more data, but %s",
                    reads_data(reader) ? "those that follow it are used up" : "standard input has ended");
    return character;
}
