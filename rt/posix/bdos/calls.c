// The BDOS's calls on disks and files. The program's file control block holds all that is known about a file, so each
// call finds the file anew by its name.
#include "posix/bdos/disks.h"

#include <unistd.h>

// The fields of a file control block. A directory entry has those before CURRENT_RECORD.
enum {
    DRIVE = 0,
    NAME = 1,
    EXTENT = 12,
    MODULE = 14,
    RECORD_COUNT = 15, // in the extent
    NEW_NAME = 17,
    CURRENT_RECORD = 32, // in the extent
    RANDOM_RECORD = 33, // three bytes, the lowest first
};

// A place in a file is so many modules, extents and records.
enum { RECORDS_PER_EXTENT = 128, EXTENTS_PER_MODULE = 32 };

enum { SUCCESS = 0, END_OF_FILE = 1, DISK_FULL = 2 };
enum { ATTRIBUTE_BIT = 0x80, DRIVE_BITS = 0x1F, USERS = 16, ASK_FOR_USER = 0xFF };

typedef struct {
    AlgolDisks *disks;
    uint16_t address;
} Block;

static uint8_t *field(Block block, int offset) {
    return &block.disks->memory[(uint16_t)(block.address + offset)];
}

static int result_of(bool succeeded) {
    return succeeded ? SUCCESS : CPM_NOT_FOUND;
}

// `offset` is NAME or NEW_NAME; both are on the same drive.
static AlgolFileName name_in(Block block, int offset) {
    AlgolFileName name = {.drive = *field(block, DRIVE) & DRIVE_BITS};
    if (name.drive == 0 || name.drive > CPM_DRIVES)
        name.drive = (uint8_t)(block.disks->drive + 1);
    for (int i = 0; i < CPM_NAME_LENGTH; i++)
        name.letters[i] = (char)(*field(block, offset + i) & ~ATTRIBUTE_BIT);
    return name;
}

static long position_in(Block block) {
    long extent = *field(block, MODULE) * EXTENTS_PER_MODULE + *field(block, EXTENT);
    return extent * RECORDS_PER_EXTENT + *field(block, CURRENT_RECORD);
}

static void set_position(Block block, long record) {
    *field(block, CURRENT_RECORD) = (uint8_t)(record % RECORDS_PER_EXTENT);
    *field(block, EXTENT) = (uint8_t)(record / RECORDS_PER_EXTENT % EXTENTS_PER_MODULE);
    *field(block, MODULE) = (uint8_t)(record / RECORDS_PER_EXTENT / EXTENTS_PER_MODULE);
}

static void set_random_record(Block block, long record) {
    for (int i = 0; i < 3; i++)
        *field(block, RANDOM_RECORD + i) = (uint8_t)(record >> 8 * i);
}

static void set_record_count(Block block, const AlgolHostFile *file) {
    long left = file->records - *field(block, EXTENT) * RECORDS_PER_EXTENT;
    if (left < 0)
        left = 0;
    *field(block, RECORD_COUNT) = (uint8_t)(left < RECORDS_PER_EXTENT ? left : RECORDS_PER_EXTENT);
}

// CP/M copies the directory entry into the block, so a pattern becomes the name that it has matched.
static int open_file(Block block, const AlgolFileName *name) {
    AlgolHostFile file;
    *field(block, MODULE) = 0;
    if (!algol_folder_find(name, &file))
        return CPM_NOT_FOUND;
    for (int i = 0; i < CPM_NAME_LENGTH; i++) {
        uint8_t found = (uint8_t)file.name.letters[i];
        bool is_ascii = found < ATTRIBUTE_BIT; // any other letter of the host's can only be matched by '?'
        *field(block, NAME + i) = name->letters[i] == '?' && is_ascii ? found : (uint8_t)name->letters[i];
    }
    set_record_count(block, &file);
    return SUCCESS;
}

static int make_file(Block block, const AlgolFileName *name) {
    *field(block, MODULE) = 0;
    if (!algol_folder_make(name))
        return CPM_NOT_FOUND;
    *field(block, RECORD_COUNT) = 0;
    return SUCCESS;
}

// A search's result says which of the four directory entries in the buffer is the match: here always the first.
static int give_entry(AlgolDisks *disks) {
    Block entry = {disks, disks->buffer};
    for (int i = 0; i < CURRENT_RECORD; i++)
        *field(entry, i) = 0;
    for (int i = 0; i < CPM_NAME_LENGTH; i++)
        *field(entry, NAME + i) = (uint8_t)disks->last_found.name.letters[i];
    set_record_count(entry, &disks->last_found);
    return 0;
}

static int search_first(AlgolDisks *disks, const AlgolFileName *pattern) {
    disks->sought = *pattern;
    return algol_folder_find(pattern, &disks->last_found) ? give_entry(disks) : CPM_NOT_FOUND;
}

static int search_next(AlgolDisks *disks) {
    return algol_folder_find_next(&disks->sought, &disks->last_found) ? give_entry(disks) : CPM_NOT_FOUND;
}

static int delete_matches(const AlgolFileName *pattern) {
    bool has_deleted = false;
    AlgolHostFile file;
    for (bool more = algol_folder_find(pattern, &file); more; more = algol_folder_find_next(pattern, &file))
        has_deleted |= unlink(file.path) == 0;
    return result_of(has_deleted);
}

static int transfer(Block block, const AlgolFileName *name, long record, bool is_write) {
    AlgolDisks *disks = block.disks;
    AlgolHostFile file;
    bool exists = algol_folder_find(name, &file);
    set_position(block, record);
    if (is_write)
        return exists && algol_folder_write(&file, record, disks->memory, disks->buffer) ? SUCCESS : DISK_FULL;
    return exists && algol_folder_read(&file, record, disks->memory, disks->buffer) ? SUCCESS : END_OF_FILE;
}

static int transfer_next(Block block, const AlgolFileName *name, bool is_write) {
    long record = position_in(block);
    int result = transfer(block, name, record, is_write);
    if (result == SUCCESS)
        set_position(block, record + 1);
    return result;
}

// The block stays at the record, so a sequential call that follows takes the same one.
static int transfer_random(Block block, const AlgolFileName *name, bool is_write) {
    return transfer(block, name, *field(block, RANDOM_RECORD) | *field(block, RANDOM_RECORD + 1) << 8, is_write);
}

static int give_size(Block block, const AlgolFileName *name) {
    AlgolHostFile file;
    bool exists = algol_folder_find(name, &file);
    set_random_record(block, file.records);
    return result_of(exists);
}

static int call_on_file(Block block, int function) {
    AlgolFileName name = name_in(block, NAME);
    AlgolFileName new_name = name_in(block, NEW_NAME);
    AlgolHostFile file;
    switch (function) {
    case BDOS_OPEN: return open_file(block, &name);
    case BDOS_MAKE: return make_file(block, &name);
    case BDOS_CLOSE: // every record is written already
    case BDOS_SET_ATTRIBUTES: return result_of(algol_folder_find(&name, &file)); // none are kept
    case BDOS_SEARCH_FIRST: return search_first(block.disks, &name);
    case BDOS_DELETE: return delete_matches(&name);
    case BDOS_RENAME: return result_of(algol_folder_rename(&name, &new_name));
    case BDOS_READ_NEXT: return transfer_next(block, &name, false);
    case BDOS_WRITE_NEXT: return transfer_next(block, &name, true);
    case BDOS_READ_RANDOM: return transfer_random(block, &name, false);
    case BDOS_WRITE_RANDOM: // the host fills any gap with zeros
    case BDOS_WRITE_RANDOM_WITH_ZEROS: return transfer_random(block, &name, true);
    case BDOS_FILE_SIZE: return give_size(block, &name);
    case BDOS_SET_RANDOM_RECORD: set_random_record(block, position_in(block)); return SUCCESS;
    default: return ALGOL_NO_DISK_CALL;
    }
}

int algol_disks_call(AlgolDisks *disks, int function, uint16_t argument) {
    uint8_t byte = (uint8_t)argument;
    switch (function) {
    case BDOS_RESET_DISKS:
        disks->drive = 0;
        disks->buffer = disks->default_buffer;
        return SUCCESS;
    case BDOS_SELECT_DRIVE: disks->drive = byte % CPM_DRIVES; return SUCCESS;
    case BDOS_CURRENT_DRIVE: return disks->drive;
    case BDOS_DRIVES_IN_USE: return 1 | 1 << disks->drive; // a bit for each
    case BDOS_PROTECTED_DRIVES: return 0;
    case BDOS_RESET_DRIVES: return SUCCESS;
    case BDOS_SET_BUFFER: disks->buffer = argument; return SUCCESS;
    case BDOS_SEARCH_NEXT: return search_next(disks);
    case BDOS_USER_NUMBER: // all users see the same files
        if (byte != ASK_FOR_USER)
            disks->user = byte % USERS;
        return disks->user;
    default: return call_on_file((Block){disks, argument}, function);
    }
}
