// Sequential and blocked files.
//
// A blocked file moves to its record for every statement. A sequential one is a stream whose text ends where the last
// WRITE ended: if old text would follow, a control-Z is put before that.
#include "algolm/fields.h"
#include "ascii.h"

#ifdef ALGOL_CPM
enum { HAS_DRIVES = true, PATH_ROOM = 16 }; // for B:FILENAME.EXT
#else
enum { HAS_DRIVES = false, PATH_ROOM = 1024 };
#endif

enum { CONTROL_Z = 26 };

typedef enum { JUST_OPENED, READING, WRITING } Activity;

struct AlgolmFile {
    AlgolmReader reader; // its stream is NULL until the file has a name
    AlgolmFile *below;
    int16_t record_size;
    long record_start;
    int written; // bytes of the present record
    Activity activity;
    bool is_read_only;
    bool has_item; // the present WRITE has written one
    bool after_quote;
    char path[PATH_ROOM];
};

static AlgolmFile *top, *spare;
static size_t depth;

static void seek(const AlgolmFile *file, long position) {
    if (!algol_seek(file->reader.stream, position))
        algol_fault("algolm DW", "cannot move in '%s': %s", file->path, algol_system_error());
}

static int next_in_record(AlgolmReader *reader) {
    int c = '\r';
    for (; c == '\r'; reader->room--) {
        if (reader->room == 0)
            return '\n';
        c = algol_get(reader->stream);
    }
    return c == 0 || c == CONTROL_Z ? ALGOL_END_OF_FILE : c; // a record that was never written reads as zeros
}

static void step_back(AlgolFile *stream) {
    algol_seek(stream, algol_tell(stream) - 1);
}

// A WRITE may follow, so nothing is left half read, as algol_get_text would leave a CR LF.
static int next_in_stream(AlgolmReader *reader) {
    AlgolFile *stream = reader->stream;
    int c = algol_get(stream);
    if (c == 0xEF && algol_tell(stream) == 1) {
        int second = algol_get(stream);
        if (second == 0xBB && algol_get(stream) == 0xBF) // a byte order mark
            c = algol_get(stream);
        else
            algol_seek(stream, 1);
    }
    if (c == CONTROL_Z) {
        step_back(stream);
        return ALGOL_END_OF_FILE;
    }
    if (c != '\r')
        return c;
    c = algol_get(stream);
    if (c != '\n' && c != ALGOL_END_OF_FILE)
        step_back(stream);
    return '\n';
}

static void start_reader(AlgolmFile *file, AlgolFile *stream) {
    file->reader = (AlgolmReader){
        .get = file->record_size != 0 ? next_in_record : next_in_stream, .stream = stream, .room = file->record_size};
    file->after_quote = false;
}

// Ends the text of a sequential file after what has been written, and stays at that place.
static void end_text(AlgolmFile *file) {
    if (file->record_size != 0 || file->activity != WRITING)
        return;
    file->activity = READING;
    AlgolFile *stream = file->reader.stream;
    long position = algol_tell(stream);
    if (!algol_seek(stream, position))
        return;
    int next = algol_get(stream);
    seek(file, position);
    if (next != ALGOL_END_OF_FILE && next != CONTROL_Z) {
        algol_put(stream, CONTROL_Z);
        seek(file, position);
    }
}

// Records may still wait in a buffer: see goes_straight_on.
static void flush_records(const AlgolmFile *file) {
    if (ALGOLM_IS_ON_HOST && file->record_size != 0 && file->activity == WRITING && file->reader.stream)
        algol_flush(file->reader.stream);
}

// This runs after a fault too, and then still reports what cannot be written.
static void end_all_texts(void) {
    for (AlgolmFile *file = top; file; file = file->below) {
        end_text(file);
        flush_records(file);
    }
}

// A file that is being closed or named may be, or become, a blocked one under a second name. That one must then not go
// straight on: see goes_straight_on.
static void settle_other_files(const AlgolmFile *file) {
    for (AlgolmFile *other = top; other; other = other->below) {
        if (other == file || other->record_size == 0 || !other->reader.stream)
            continue;
        flush_records(other);
        other->activity = JUST_OPENED;
    }
}

static void close_stream(AlgolmFile *file) {
    if (ALGOLM_IS_ON_HOST)
        settle_other_files(file);
    end_text(file);
    if (file->reader.stream)
        algol_close(file->reader.stream);
    file->reader.stream = NULL;
}

// The console's failures are not error DW.
static void report_write_failure(AlgolFile *stream) {
    for (AlgolmFile *file = top; file; file = file->below) {
        if (file->reader.stream != stream)
            continue;
        file->activity = READING; // its text cannot be ended either
        algol_fault("algolm DW", "cannot write to '%s': %s", file->path, algol_system_error());
    }
}

AlgolmFile *algol_algolm_declare_file(int16_t record_size) {
    static AlgolFinisher finisher = {end_all_texts, NULL};
    algol_at_finish(&finisher);
    algol_on_write_failure = report_write_failure;
    if (record_size != 0)
        algol_allow_gaps();
    AlgolmFile *file = spare ? spare : algol_allocate(sizeof *file);
    if (!file)
        algol_fault("algolm SK", "there is no memory for another file");
    spare = file->below;
    file->below = top;
    file->record_size = record_size;
    file->activity = JUST_OPENED;
    depth++;
    return top = file;
}

size_t algol_algolm_file_depth(void) {
    return depth;
}

void algol_algolm_close_files(size_t wanted_depth) {
    for (; depth > wanted_depth; depth--) {
        AlgolmFile *file = top;
        if (!file->reader.stream)
            algol_fault("algolm CE", "a block is left whose file was never given a name");
        close_stream(file);
        top = file->below;
        file->below = spare;
        spare = file;
    }
}

static size_t add_to_path(AlgolmFile *file, size_t length, char c) {
    if (length == PATH_ROOM - 1 || c == '\0')
        algol_fault("algolm ME", "a file's name is too long, or holds a zero byte");
    file->path[length++] = c;
    file->path[length] = '\0';
    return length;
}

static const char *before_blanks(const char *start, const char *end) {
    while (end != start && end[-1] == ' ')
        end--;
    return end;
}

static size_t add_part(AlgolmFile *file, size_t length, const char *start, const char *end) {
    for (end = before_blanks(start, end); start != end; start++)
        length = add_to_path(file, length, *start);
    return length;
}

// To CP/M, blanks that fill out the stem or the type make no difference, and neither does a point without a type.
static void add_name(AlgolmFile *file, size_t length, const char *start, const char *end) {
    const char *point = end;
    for (const char *at = start; at != end; at++) {
        if (*at == '.')
            point = at;
        else if (*at == '/')
            point = end;
    }
    length = add_part(file, length, start, point);
    if (before_blanks(point, end) - point > 1)
        add_part(file, length, point, end);
}

// On a system without drives, B: is the folder that ALGOL_DRIVE_B names, or else the current one.
static void set_path(AlgolmFile *file, const char *name) {
    const char *end = name + algol_string_length(name);
    size_t length = 0;
    file->path[0] = '\0';
    bool names_drive = end - name >= 2 && ascii_is_letter(name[0]) && name[1] == ':';
    if (!HAS_DRIVES && names_drive) {
        char variable[] = "ALGOL_DRIVE_?";
        variable[sizeof variable - 2] = ascii_capital(*name);
        for (const char *folder = algol_environment(variable); folder && *folder; folder++)
            length = add_to_path(file, length, *folder);
        if (length != 0)
            length = add_to_path(file, length, '/');
        name += 2;
    }
    add_name(file, length, name, end);
}

static void open_stream(AlgolmFile *file, AlgolMode mode) {
    file->reader.stream = algol_open(file->path, mode);
    if (!file->reader.stream)
        algol_fault("algolm ME", "cannot open or create '%s': %s", file->path, algol_system_error());
}

// `mode` is one that creates a file, and says whether its contents are to stay.
static void create(AlgolmFile *file, AlgolMode mode) {
    open_stream(file, mode);
    close_stream(file);
    open_stream(file, ALGOL_UPDATE);
}

void algol_algolm_name_file(AlgolmFile *file, const char *name) {
    close_stream(file);
    set_path(file, name);
    start_reader(file, algol_open(file->path, ALGOL_UPDATE));
    file->record_start = 0;
    file->activity = JUST_OPENED;
    file->is_read_only = false;
    if (file->reader.stream)
        return;
    file->reader.stream = algol_open(file->path, ALGOL_READ);
    file->is_read_only = file->reader.stream != NULL;
    if (!file->is_read_only)
        create(file, ALGOL_APPEND);
}

void algol_algolm_select_record(AlgolmFile *file, int16_t number) {
    if (file->record_size == 0)
        algol_fault("algolm RU", "a sequential file has no numbered records");
    if (number < 1)
        algol_fault("algolm IR", "there is no record %d: they count from 1", number);
    file->record_start = (long)(number - 1) * file->record_size;
}

static bool is_open_twice(const AlgolmFile *file) {
    for (const AlgolmFile *other = top; other; other = other->below) {
        size_t i = 0;
        while (file->path[i] && file->path[i] == other->path[i])
            i++;
        if (other != file && other->reader.stream && file->path[i] == other->path[i])
            return true;
    }
    return false;
}

// A seek empties the stream's buffer, which on a host costs far more than a record. So a READ or WRITE of the record
// after the last one goes straight on, unless another file would then miss what is written.
static bool goes_straight_on(const AlgolmFile *file, Activity activity) {
    if (!ALGOLM_IS_ON_HOST || file->activity != activity || file->reader.at_end || is_open_twice(file))
        return false;
    long gap = file->record_start - algol_tell(file->reader.stream);
    if (activity == READING && gap <= file->record_size)
        while (gap > 0 && algol_get(file->reader.stream) != ALGOL_END_OF_FILE)
            gap--;
    return gap == 0;
}

static void begin_statement(AlgolmFile *file, Activity activity) {
    if (!file->reader.stream)
        algol_fault("algolm CE", "a file is used before it is given a name");
    file->has_item = false;
    if (file->record_size == 0)
        return;
    if (!goes_straight_on(file, activity))
        seek(file, file->record_start);
    start_reader(file, file->reader.stream);
}

void algol_algolm_begin_read(AlgolmFile *file) {
    begin_statement(file, READING);
    end_text(file);
    file->activity = READING;
}

bool algol_algolm_file_field(AlgolmFile *file) {
    int first = algol_algolm_skip_separators(&file->reader);
    if (file->record_size == 0) {
        while (first == '\n' && !file->after_quote)
            first = algol_algolm_skip_separators(&file->reader);
    } else if (first == '\n') {
        algol_fault("algolm RE", "READ goes past the end of a record of '%s'", file->path);
    }
    if (first == ALGOL_END_OF_FILE)
        return false;
    int ending = algol_algolm_scan_field(&file->reader, first, true);
    file->after_quote = ending == '"';
    if (ending == '\n')
        file->reader.room = 0;
    return true;
}

void algol_algolm_end_read(AlgolmFile *file) {
    file->record_start += file->record_size;
}

static void end_record(const AlgolmFile *file) {
    algol_write(file->reader.stream, "\r\n", 2);
}

// Turns to writing a sequential file, at the place reached. At its start it is emptied, unless that would take the
// text from under another reader.
static void start_writing(AlgolmFile *file) {
    const AlgolmReader *reader = &file->reader;
    if (file->activity == JUST_OPENED && !is_open_twice(file)) {
        close_stream(file);
        create(file, ALGOL_WRITE);
    } else {
        seek(file, algol_tell(reader->stream));
        if (reader->in_line && (reader->at_end || file->after_quote))
            end_record(file);
    }
    start_reader(file, reader->stream);
}

void algol_algolm_begin_write(AlgolmFile *file) {
    begin_statement(file, WRITING);
    if (file->is_read_only)
        algol_fault("algolm DW", "'%s' may only be read", file->path);
    if (file->record_size == 0 && file->activity != WRITING)
        start_writing(file);
    file->activity = WRITING;
    file->written = 0;
}

// Counts bytes towards a record, which must keep room for its line end.
static void reserve(AlgolmFile *file, size_t count) {
    if (file->record_size == 0)
        return;
    if (count + (size_t)file->written + 2 > (size_t)file->record_size)
        algol_fault("algolm ER", "the line does not fit a record of %d bytes in '%s'", file->record_size, file->path);
    file->written += (int)count;
}

void algol_algolm_write_item(AlgolmFile *file, const char *text, bool quoted) {
    AlgolFile *stream = file->reader.stream;
    size_t length = algol_string_length(text);
    size_t commas = file->has_item ? 1 : 0;
    size_t quotes = quoted ? 2 : 0;
    reserve(file, commas + quotes + length);
    if (file->has_item)
        algol_put(stream, ',');
    file->has_item = true;
    if (quoted)
        algol_put(stream, '"');
    algol_write(stream, text, length);
    if (quoted)
        algol_put(stream, '"');
}

void algol_algolm_end_write(AlgolmFile *file) {
    reserve(file, 0);
    for (; file->written + 2 < file->record_size; file->written++)
        algol_put(file->reader.stream, ' ');
    end_record(file);
    file->record_start += file->record_size;
}
