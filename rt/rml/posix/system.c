// `cpm` and `bios`: the console and file calls of CP/M 2.2. A file control block holds all that is known about its
// file, so nothing stays open between calls.
#include "rml/posix/host.h"

#include <string.h>
#include <time.h>
#include <unistd.h>

// The fields of a file control block.
enum { EXTENT = 12, MODULE = 14, RECORD_COUNT = 15, NEW_NAME = 16, CURRENT_RECORD = 32, RANDOM_RECORD = 33 };
enum { RECORDS_PER_EXTENT = 128, EXTENTS_PER_MODULE = 32, NOT_FOUND = 0xFF, VERSION = 0x22, UNKNOWN_CALL = -1 };

static RmlAddress buffer_address = RML_DEFAULT_BUFFER;
static uint8_t current_drive, user_number, io_byte;

static uint8_t *field(RmlAddress block, int offset) {
    return algol_rml_at((RmlAddress)(block + offset));
}

static RmlName name_in(RmlAddress block) {
    uint8_t drive = *field(block, 0);
    RmlName name = {.drive = drive == 0 || drive == '?' ? (uint8_t)(current_drive + 1) : drive};
    for (int i = 0; i < RML_FULL_NAME_LENGTH; i++)
        name.letters[i] = (char)(*field(block, 1 + i) & 0x7F);
    return name;
}

static long position_in(RmlAddress block) {
    long extent = *field(block, MODULE) * EXTENTS_PER_MODULE + *field(block, EXTENT);
    return extent * RECORDS_PER_EXTENT + *field(block, CURRENT_RECORD);
}

static void set_position(RmlAddress block, long record) {
    *field(block, CURRENT_RECORD) = (uint8_t)(record % RECORDS_PER_EXTENT);
    *field(block, EXTENT) = (uint8_t)(record / RECORDS_PER_EXTENT % EXTENTS_PER_MODULE);
    *field(block, MODULE) = (uint8_t)(record / RECORDS_PER_EXTENT / EXTENTS_PER_MODULE);
}

static void set_random_record(RmlAddress block, long record) {
    for (int i = 0; i < 3; i++)
        *field(block, RANDOM_RECORD + i) = (uint8_t)(record >> 8 * i);
}

static void set_record_count(RmlAddress block, const RmlPath *path) {
    long left = algol_rml_count_blocks(path) - *field(block, EXTENT) * RECORDS_PER_EXTENT;
    *field(block, MODULE) = 0;
    *field(block, RECORD_COUNT) = (uint8_t)(left > RECORDS_PER_EXTENT ? RECORDS_PER_EXTENT : left > 0 ? left : 0);
}

// Puts the directory entry of the first or next match at the start of the buffer.
static int search(const RmlName *new_pattern) {
    static RmlName pattern;
    static RmlName last;
    RmlPath path;
    if (new_pattern) {
        pattern = *new_pattern;
        last = (RmlName){0};
    }
    if (!algol_rml_find_file(&pattern, &last, &last, &path))
        return NOT_FOUND;
    algol_rml_clarr(buffer_address, CURRENT_RECORD);
    for (int i = 0; i < RML_FULL_NAME_LENGTH; i++)
        *field(buffer_address, 1 + i) = (uint8_t)last.letters[i];
    set_record_count(buffer_address, &path);
    return 0;
}

static int remove_matches(const RmlName *pattern) {
    int result = NOT_FOUND;
    RmlName last = {0};
    for (RmlPath path; algol_rml_find_file(pattern, &last, &last, &path);)
        result = algol_remove(path.text) ? 0 : result;
    return result;
}

static int make(RmlAddress block, const RmlName *name, const RmlPath *path) {
    AlgolFile *file = memchr(name->letters, '?', RML_FULL_NAME_LENGTH) ? NULL : algol_open(path->text, ALGOL_WRITE);
    if (!file)
        return NOT_FOUND;
    algol_close(file);
    set_record_count(block, path);
    return 0;
}

static int transfer(RmlAddress block, const RmlPath *path, bool is_write, bool is_random) {
    long record = is_random ? *field(block, RANDOM_RECORD) | *field(block, RANDOM_RECORD + 1) << 8 : position_in(block);
    bool succeeded = (is_write ? algol_rml_write_block : algol_rml_read_block)(path, record, buffer_address);
    set_position(block, record + (succeeded && !is_random));
    return succeeded ? 0 : 1 + is_write;
}

static int call_for_file(AlgolInteger function, RmlAddress block) {
    RmlName name = name_in(block);
    RmlName new_name = name_in((RmlAddress)(block + NEW_NAME));
    new_name.drive = name.drive;
    RmlPath path;
    int found = algol_rml_find_file(&name, NULL, NULL, &path) ? 0 : NOT_FOUND;
    switch (function) {
    case 15: set_record_count(block, &path); return found;
    case 16:
    case 30: return found;
    case 17: return search(&name);
    case 19: return remove_matches(&name);
    case 20: return transfer(block, &path, false, false);
    case 21: return transfer(block, &path, true, false);
    case 22: return make(block, &name, &path);
    case 23: return algol_rml_disk_rename(&name, &new_name) ? 0 : NOT_FOUND;
    case 33: return transfer(block, &path, false, true);
    case 34:
    case 40: return transfer(block, &path, true, true);
    case 35: set_random_record(block, algol_rml_count_blocks(&path)); return found;
    case 36: set_random_record(block, position_in(block)); return 0;
    default: return UNKNOWN_CALL;
    }
}

static void print_up_to_dollar(RmlAddress address) {
    for (int i = 0; i <= UINT16_MAX && *field(address, i) != '$'; i++)
        algol_rml_console_put(*field(address, i));
}

// The buffer holds its room, then the length, then the characters.
static void read_line(RmlAddress address) {
    uint8_t room = *field(address, 0);
    char line[UINT8_MAX];
    uint8_t length = algol_rml_console_line(line, sizeof line);
    if (line[length - 1] == '\r')
        length--;
    length = length < room ? length : room;
    *field(address, 1) = length;
    for (int i = 0; i < length; i++)
        *field(address, 2 + i) = (uint8_t)line[i];
}

static int direct_console(uint8_t request) {
    if (request == 0xFF)
        return algol_rml_key_is_waiting() ? algol_rml_key() : 0;
    if (request == 0xFE)
        return algol_rml_key_is_waiting() ? 0xFF : 0;
    algol_rml_console_put(request);
    return 0;
}

static int call_system(AlgolInteger function, RmlAddress argument) {
    uint8_t byte = (uint8_t)argument;
    switch (function) {
    case 0: algol_stop();
    case 1: return algol_rml_console_get();
    case 2: algol_rml_console_put(byte); return 0;
    case 3: return algol_rml_reader_get();
    case 4: algol_rml_punch_put(byte); return 0;
    case 5: algol_rml_printer_put(byte); return 0;
    case 6: return direct_console(byte);
    case 7: return io_byte;
    case 8: io_byte = byte; return 0;
    case 9: print_up_to_dollar(argument); return 0;
    case 10: read_line(argument); return 0;
    case 11: return algol_rml_key_is_waiting() ? 0xFF : 0;
    case 12: return VERSION;
    case 13:
        current_drive = 0;
        buffer_address = RML_DEFAULT_BUFFER;
        return 0;
    case 14: current_drive = byte & 15; return 0;
    case 18: return search(NULL);
    case 24: return (uint8_t)(1 | 1 << current_drive);
    case 25: return current_drive;
    case 26: buffer_address = argument; return 0;
    case 29:
    case 37: return 0;
    case 32: return user_number = byte == 0xFF ? user_number : byte & 15;
    default: return call_for_file(function, argument);
    }
}

AlgolInteger algol_rml_cpm(AlgolInteger function, AlgolInteger argument) {
    int result = call_system(function, (RmlAddress)argument);
    if (result == UNKNOWN_CALL)
        RML_FAULT(22, "cpm(%d) is not a console or file call, so it works only on CP/M", (int)function);
    return result;
}

AlgolInteger algol_rml_bios(AlgolInteger entry, AlgolInteger argument) {
    switch (entry) {
    case 0:
    case 1: algol_stop();
    case 2: return algol_rml_key_is_waiting() ? 0xFF : 0;
    case 3: return algol_rml_key();
    case 4: algol_rml_console_put((uint8_t)argument); return 0;
    case 5: algol_rml_printer_put((uint8_t)argument); return 0;
    case 6: algol_rml_punch_put((uint8_t)argument); return 0;
    case 7: return algol_rml_reader_get();
    case 15: return 0xFF; // the printer is ready
    }
    if (entry < 0 || entry > 16)
        RML_FAULT(22, "the BIOS has no entry %d", (int)entry);
    else
        RML_FAULT(22, "bios(%d) works on a raw disk, which only a CP/M machine has", (int)entry);
    return 0;
}

AlgolInteger algol_rml_in(AlgolInteger port) {
    RML_FAULT(22, "port %d cannot be read: only a CP/M machine has ports", (int)port);
    return 0;
}

void algol_rml_out(AlgolInteger port, AlgolInteger value) {
    RML_FAULT(22, "%d cannot be sent to port %d: only a CP/M machine has ports", (int)value, (int)port);
}

uint16_t algol_rml_entropy(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_REALTIME, &now);
    return (uint16_t)(now.tv_nsec >> 8 ^ getpid());
}
