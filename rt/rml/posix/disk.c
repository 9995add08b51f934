// RML's files as ordinary files of the host.
//
// CP/M fills the last block of a file with end marks. A file that is plain text, in lines that end in CR LF, is stored
// without them, and gets them when it is read; but for one, if they have a block to themselves. So a file of text
// without end marks is either such a one or the work of an editor, and its line ends are read as CR LF whatever they
// are. Any other file is read as it stands.
//
// A program may recover from a full disk, so files are written past the platform layer, which would end the run.
#include "rml/posix/host.h"
#include "rml/short_ways.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
    RmlAccess access;
    AlgolHostFile stored;
    AlgolFile *file;
    long record; // where the last block was moved
} Slot;

static Slot slots[RML_MOST_FILES];

static bool is_text_byte(int byte) {
    return byte >= ' ' || byte == '\t' || byte == '\n' || byte == '\f' || byte == '\r';
}

// Passes the bytes in the buffer up to the next control character, and returns how many. Notes the last of them.
static long pass_printing(AlgolFile *file, int *last) {
    size_t length = 0;
    const char *bytes = buffered(file, &length);
    size_t count = 0;
    while (count < length && (uint8_t)bytes[count] >= ' ')
        count++;
    if (count > 0)
        *last = (uint8_t)bytes[count - 1];
    pass_buffered(file, count);
    return (long)count;
}

// UTF-16 holds bytes that are no text, but starts with a byte order mark. Data may start so by chance; if CP/M wrote
// them, they end in an end mark or fill their last block.
static bool holds_text(AlgolFile *file) {
    int first = algol_get(file);
    int last = first;
    long size = 0;
    bool is_text = true;
    bool has_byte_order_mark = false;
    for (int byte = first; byte != ALGOL_END_OF_FILE; byte = algol_get(file)) {
        is_text &= is_text_byte(byte);
        last = byte;
        if (++size == 2)
            has_byte_order_mark = (first == 0xFF && byte == 0xFE) || (first == 0xFE && byte == 0xFF);
        if (size >= 2)
            size += pass_printing(file, &last);
    }
    algol_seek(file, 0);
    bool may_end_line = last <= '\n'; // in UTF-16, either byte of a line feed may come last
    bool ends_like_data = last == RML_END_MARK || (size % RML_BLOCK_SIZE == 0 && !may_end_line);
    return is_text || (has_byte_order_mark && !ends_like_data);
}

// A failure that has been reported is not repeated.
static void close_all(void) {
    algol_recovery = NULL; // its label is gone
    for (uint8_t slot = 0; slot < (uint8_t)RML_MOST_FILES; slot++) {
        if (slots[slot].file && ferror(stream(slots[slot].file)))
            algol_rml_disk_close(slot);
        else
            algol_rml_close(RML_FIRST_FILE + slot);
    }
}

// On CP/M the new file is a second one, so a program may go on reading the old.
static void unlink_if_open(const char *path) {
    for (size_t i = 0; i < RML_MOST_FILES; i++)
        if (slots[i].access == RML_READING && strcmp(slots[i].stored.path, path) == 0)
            algol_remove(path);
}

static AlgolMode mode_for(RmlAccess access) {
    switch (access) {
    case RML_WRITING: return ALGOL_WRITE;
    case RML_UPDATING_BLOCKS: return ALGOL_UPDATE;
    default: return ALGOL_READ;
    }
}

// On CP/M only a lack of room keeps a file from being made, and the program sees to that itself.
static void report_not_created(const AlgolFileName *name) {
    char spelling[CPM_SPELLING_ROOM];
    if (errno != ENOSPC && errno != EDQUOT)
        RML_FAULT(32, "the file %s cannot be created", cpm_spell_name(spelling, name));
}

bool algol_rml_disk_open(uint8_t slot, AlgolFileName *name, RmlAccess access) {
    static AlgolFinisher finisher = {.function = close_all};
    algol_at_finish(&finisher);
    Slot *own = &slots[slot];
    RmlProgress *progress = &algol_rml_progress[slot];
    *own = (Slot){0};
    *progress = (RmlProgress){.is_text = true};
    if (!algol_folder_find(name, &own->stored) && access != RML_WRITING)
        return false;
    if (access == RML_WRITING)
        unlink_if_open(own->stored.path);
    own->file = algol_open(own->stored.path, mode_for(access));
    if (!own->file) {
        if (access == RML_WRITING)
            report_not_created(name);
        return false;
    }
    if (access == RML_READING)
        *progress = (RmlProgress){.input = own->file, .is_text = holds_text(own->file)};
    else if (access == RML_WRITING)
        progress->output = own->file;
    own->access = access;
    *name = own->stored.name;
    return true;
}

static long end_marks_for(const RmlProgress *own) {
    long used = own->count % RML_BLOCK_SIZE;
    bool is_plain_text = own->is_text && own->last != '\r';
    if (!is_plain_text)
        return RML_BLOCK_SIZE - used;
    return used == 0 ? 1 : 0;
}

bool algol_rml_disk_close(uint8_t slot) {
    Slot *own = &slots[slot];
    RmlProgress *progress = &algol_rml_progress[slot];
    FILE *file = stream(own->file);
    for (long marks = own->access == RML_WRITING ? end_marks_for(progress) : 0; marks > 0; marks--)
        putc_unlocked(RML_END_MARK, file);
    own->file = progress->input = progress->output = NULL;
    own->access = RML_CLOSED;
    bool has_failed = ferror(file);
    return fclose(file) == 0 && !has_failed;
}

AlgolFile *algol_rml_disk_source(uint8_t slot, bool *is_text) {
    *is_text = algol_rml_progress[slot].is_text;
    return slots[slot].access == RML_READING ? slots[slot].file : NULL;
}

static int get_stored(const RmlProgress *own) {
    if (!own->is_text)
        return algol_get(own->input);
    if (own->last == '\r')
        return '\n';
    int byte = algol_get_text(own->input);
    return byte == '\n' ? '\r' : byte;
}

int algol_rml_disk_get(uint8_t slot) {
    RmlProgress *own = &algol_rml_progress[slot];
    int byte = own->input ? get_stored(own) : ALGOL_END_OF_FILE;
    if (byte == ALGOL_END_OF_FILE) {
        own->input = NULL;
        if (own->count % RML_BLOCK_SIZE == 0 && own->last == RML_END_MARK)
            return RML_FAILED;
        byte = RML_END_MARK;
    }
    own->count++;
    return own->last = byte;
}

bool algol_rml_disk_put(uint8_t slot, uint8_t byte) {
    RmlProgress *own = &algol_rml_progress[slot];
    bool could_be_byte_order_mark = own->count == 0 && byte >= 0xEF;
    bool splits_line_end = own->last == '\r' ? byte != '\n' : byte == '\n';
    own->is_text &= is_text_byte(byte) && !splits_line_end && !could_be_byte_order_mark;
    own->last = byte;
    own->count++;
    bool is_written = putc_unlocked(byte, stream(slots[slot].file)) != EOF;
    if (!is_written)
        own->output = NULL;
    return is_written;
}

bool algol_rml_disk_read(uint8_t slot, uint16_t block, RmlAddress address) {
    slots[slot].record = block;
    return algol_record_read(descriptor_of(slots[slot].file), block, algol_rml_at(0), address);
}

uint8_t algol_rml_disk_write(uint8_t slot, uint16_t block, RmlAddress address) {
    slots[slot].record = block;
    bool is_written = algol_record_write(descriptor_of(slots[slot].file), block, algol_rml_at(0), address);
    return is_written ? CPM_DONE : CPM_DISK_FULL;
}

// The block tells how things stand now; unlike CP/M's, it does not follow the file until it is asked for again.
RmlAddress algol_rml_disk_control_block(uint8_t slot) {
    Slot *own = &slots[slot];
    long count = algol_rml_progress[slot].count;
    struct stat status;
    if (own->access == RML_WRITING)
        own->stored.records = count / RML_BLOCK_SIZE;
    else if (own->file && fstat(descriptor_of(own->file), &status) == 0)
        own->stored.records = (status.st_size + RML_BLOCK_SIZE - 1) / RML_BLOCK_SIZE;
    long record = count > 0 ? (count - 1) / RML_BLOCK_SIZE : own->record;
    RmlAddress address = (RmlAddress)(RML_CONTROL_BLOCKS + slot * RML_CONTROL_BLOCK_SIZE);
    algol_disks_describe(algol_rml_disks(), address, &own->stored, record);
    return address;
}

bool algol_rml_disk_has(const AlgolFileName *name) {
    AlgolHostFile file;
    return algol_folder_find(name, &file);
}

// Only the first match goes: a folder holds more than a program's own files.
bool algol_rml_disk_remove(const AlgolFileName *name) {
    AlgolHostFile file;
    return algol_folder_find(name, &file) && algol_remove(file.path);
}

bool algol_rml_disk_rename(const AlgolFileName *from, const AlgolFileName *to) {
    AlgolHostFile old_file;
    AlgolHostFile new_file;
    algol_folder_find(to, &new_file);
    return algol_folder_find(from, &old_file) && algol_rename(old_file.path, new_file.path);
}
