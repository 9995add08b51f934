// Records as lines of text, or as binary on paper tape. There a word whose high byte is the number of words, itself
// included, stands before each record, and blank tape after it.
#include "hp/stream.h"
#include "ascii.h"
#include "quick.h"

enum { FEED_FRAMES = 4, FRAMES_PER_INCH = 10 };

static AlgolFile *file_for(HpStream *stream, bool is_output) {
    if (!stream->name)
        return is_output ? algol_standard_output() : algol_standard_input();
    if (stream->file && stream->is_output != is_output)
        algol_fault(HP_EQUIPMENT_ERROR, "'%s' is being %s; REWIND its unit first", stream->name,
                    is_output ? "read" : "written");
    if (!stream->file)
        stream->file = algol_open(stream->name, is_output ? ALGOL_WRITE : ALGOL_READ);
    if (!stream->file)
        algol_fault(HP_EQUIPMENT_ERROR, "'%s' cannot be %s: %s", stream->name, is_output ? "written" : "read",
                    algol_system_error());
    stream->is_output = is_output;
    return stream->file;
}

void algol_hp_stream_close(HpStream *stream) {
    AlgolFile *file = stream->file;
    stream->file = NULL;
    if (file)
        algol_close(file);
}

const char *algol_hp_stream_place(const HpStream *stream) {
    bool is_closed = stream->name && !stream->file; // by a function in the list
    if (is_closed)
        return algol_data_place_at(stream->name, 0);
    return algol_data_place(stream->name ? stream->file : algol_standard_input());
}

static _Noreturn void report_end(const HpStream *stream) {
    if (ALGOL_CHECKS_DATA && stream->has_given_line)
        algol_fault(HP_EQUIPMENT_ERROR, "there is nothing more to read after %s", algol_hp_stream_place(stream));
    algol_fault(HP_EQUIPMENT_ERROR, "there is nothing more to read in %s",
                stream->name ? stream->name : "the standard input");
}

static void add_byte(HpRecord *record, int byte) {
    if (record->length < HP_LONGEST_RECORD)
        record->bytes[record->length++] = (char)byte;
}

// A subscript ten is written as the machine's E, which cannot stand without a number before it.
static void add_ten(HpRecord *record) {
    char last = (char)(record->length > 0 ? record->bytes[record->length - 1] : ' ');
    if (!ascii_is_digit(last) && last != '.')
        add_byte(record, '1');
    add_byte(record, 'E');
}

// Empty lines are no records, and blank tape is no character.
static void read_line(HpStream *stream, HpRecord *record) {
    AlgolFile *file = file_for(stream, false);
    for (int c = 0; (c = algol_get_data(file)) != ALGOL_END_OF_FILE && (c != '\n' || record->length == 0);) {
        if (ALGOL_CHECKS_DATA && record->length == HP_LONGEST_RECORD && c > ' ')
            ALGOL_DATA_WARN(algol_data_place(file), "only the first %d columns are read", HP_LONGEST_RECORD);
        if (ALGOL_CHECKS_DATA && c == ALGOL_DATA_TEN)
            add_ten(record);
        else if (c != '\n' && c != '\0')
            add_byte(record, c);
        record->length += (int)algol_get_data_while(file, record->bytes + record->length,
                                                    (size_t)(HP_LONGEST_RECORD - record->length), ascii_is_printing);
    }
    if (record->length == 0)
        report_end(stream);
    if (ALGOL_CHECKS_DATA)
        stream->has_given_line = true;
}

static int read_frame(HpStream *stream) {
    int frame = algol_get(file_for(stream, false));
    if (frame == ALGOL_END_OF_FILE)
        report_end(stream);
    return frame;
}

void algol_hp_stream_read(HpStream *stream, HpRecord *record, bool is_binary) {
    if (!is_binary) {
        read_line(stream, record);
        return;
    }
    int words = 0;
    while (words == 0)
        words = read_frame(stream);
    read_frame(stream);
    for (int i = 2; i < 2 * words; i++)
        add_byte(record, read_frame(stream));
}

static void punch(AlgolFile *file, const HpRecord *record) {
    algol_put(file, record->length / 2 + 1);
    algol_put(file, 0);
    algol_write(file, record->bytes, (size_t)record->length);
    for (int i = 0; i < FEED_FRAMES; i++)
        algol_put(file, 0);
}

void algol_hp_stream_feed(HpStream *stream, AlgolInteger inches) {
    static const char inch[FRAMES_PER_INCH] = {0};
    for (; stream->name && inches > 0; inches--)
        algol_write(file_for(stream, true), inch, sizeof inch);
}

// The short way for columns among which there is no blank tape.
static bool try_columns(AlgolFile *file, const HpRecord *record, int start, int end) {
    const char *bytes = record->bytes + start;
    size_t length = (size_t)(end - start);
    return ALGOL_HAS_SHORT_WAYS && start < end && !__builtin_memchr(bytes, '\0', length) &&
           algol_try_write(file, bytes, length);
}

void algol_hp_stream_write(HpStream *stream, const HpRecord *record, bool is_binary) {
    AlgolFile *file = file_for(stream, true);
    if (is_binary) {
        punch(file, record);
        return;
    }
    bool holds_line = record->length > 0 && record->bytes[record->length - 1] == '_';
    bool has_control = stream->is_line_printer && record->length > 0;
    if (has_control && (record->bytes[0] == '0' || record->bytes[0] == '1'))
        algol_put(file, record->bytes[0] == '0' ? '\n' : '\f');
    int end = holds_line ? record->length - 1 : record->length;
    int start = has_control ? 1 : 0;
    for (int i = try_columns(file, record, start, end) ? end : start; i < end; i++)
        if (record->bytes[i] != '\0')
            algol_quick_put(file, record->bytes[i]);
    if (!holds_line)
        algol_quick_put(file, '\n');
}
