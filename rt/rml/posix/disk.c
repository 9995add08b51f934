// RML's files as ordinary files of the host.
//
// CP/M fills the last block of a file with end marks. A file that is plain text, in lines that end in CR LF, is stored
// without them, and gets them when it is read. So a file of text without end marks is either such a one or the work of
// an editor, and its line ends are read as CR LF whatever they are. Any other file is read as it stands.
#include "posix/bdos/disks.h"
#include "rml/posix/host.h"

#include <string.h>
#include <unistd.h>

typedef struct {
    RmlAccess access;
    AlgolFileName name;
    AlgolHostFile stored;
    AlgolFile *file; // of a serial file
    long count; // of the bytes that the program has read or written
    int last; // of those bytes
    bool is_text, has_lines, has_ended;
} Slot;

static Slot slots[RML_MOST_FILES];

static bool is_text_byte(int byte) {
    return byte >= ' ' || byte == '\t' || byte == '\n' || byte == '\f' || byte == '\r';
}

// UTF-16 holds bytes that are no text, but starts with a byte order mark. Data may start so by chance; if CP/M wrote
// them, they end in an end mark or fill their last block.
static bool holds_text(AlgolFile *file) {
    int first = algol_get(file);
    int last = first;
    long size = 0;
    bool is_text = true;
    bool has_byte_order_mark = false;
    for (int byte = first; byte != ALGOL_END_OF_FILE; last = byte, byte = algol_get(file), size++) {
        is_text &= is_text_byte(byte);
        if (size == 1)
            has_byte_order_mark = (first == 0xFF && byte == 0xFE) || (first == 0xFE && byte == 0xFF);
    }
    algol_seek(file, 0);
    bool may_end_line = last <= '\n'; // in UTF-16, either byte of a line feed may come last
    bool ends_like_data = last == RML_END_MARK || (size % RML_BLOCK_SIZE == 0 && !may_end_line);
    return is_text || (has_byte_order_mark && !ends_like_data);
}

static void close_all(void) {
    for (uint8_t slot = 0; slot < (uint8_t)RML_MOST_FILES; slot++)
        algol_rml_disk_close(slot);
}

// On CP/M the new file is a second one, so a program may go on reading the old.
static void unlink_if_open(const char *path) {
    for (size_t i = 0; i < RML_MOST_FILES; i++)
        if (slots[i].access == RML_READING && strcmp(slots[i].stored.path, path) == 0)
            algol_remove(path);
}

bool algol_rml_disk_open(uint8_t slot, const AlgolFileName *name, RmlAccess access_wanted) {
    static AlgolFinisher finisher = {.function = close_all};
    algol_at_finish(&finisher);
    Slot *own = &slots[slot];
    *own = (Slot){.name = *name, .is_text = true};
    if (!algol_folder_find(name, &own->stored) && access_wanted != RML_WRITING)
        return false;
    if (access_wanted == RML_WRITING)
        unlink_if_open(own->stored.path);
    if (!rml_is_in_blocks(access_wanted)) {
        own->file = algol_open(own->stored.path, access_wanted == RML_READING ? ALGOL_READ : ALGOL_WRITE);
        if (!own->file)
            return false;
    } else if (access(own->stored.path, access_wanted == RML_READING_BLOCKS ? R_OK : R_OK | W_OK) != 0) {
        return false;
    }
    if (access_wanted == RML_READING)
        own->is_text = holds_text(own->file);
    own->access = access_wanted;
    return true;
}

void algol_rml_disk_close(uint8_t slot) {
    Slot *own = &slots[slot];
    AlgolFile *file = own->file;
    bool fills_blocks = own->count > 0 && own->count % RML_BLOCK_SIZE == 0 && !own->has_lines;
    bool is_plain_text = own->is_text && own->last != '\r' && !fills_blocks;
    bool needs_marks = own->access == RML_WRITING && !is_plain_text;
    own->file = NULL;
    own->access = RML_CLOSED;
    for (long i = own->count % RML_BLOCK_SIZE; needs_marks && i < RML_BLOCK_SIZE; i++)
        algol_put(file, RML_END_MARK);
    if (file)
        algol_close(file);
}

static int get_stored(Slot *own) {
    if (!own->is_text)
        return algol_get(own->file);
    if (own->last == '\r')
        return '\n';
    int byte = algol_get_text(own->file);
    return byte == '\n' ? '\r' : byte;
}

int algol_rml_disk_get(uint8_t slot) {
    Slot *own = &slots[slot];
    int byte = own->has_ended ? ALGOL_END_OF_FILE : get_stored(own);
    if (byte == ALGOL_END_OF_FILE) {
        own->has_ended = true;
        if (own->count % RML_BLOCK_SIZE == 0 && own->last == RML_END_MARK)
            return RML_FAILED;
        byte = RML_END_MARK;
    }
    own->count++;
    return own->last = byte;
}

bool algol_rml_disk_put(uint8_t slot, uint8_t byte) {
    Slot *own = &slots[slot];
    bool could_be_byte_order_mark = own->count == 0 && byte >= 0xEF;
    bool splits_line_end = own->last == '\r' ? byte != '\n' : byte == '\n';
    own->is_text &= is_text_byte(byte) && !splits_line_end && !could_be_byte_order_mark;
    own->has_lines |= byte == '\n';
    own->last = byte;
    own->count++;
    algol_put(own->file, byte);
    return true;
}

bool algol_rml_disk_read(uint8_t slot, uint16_t block, RmlAddress address) {
    return algol_folder_read(&slots[slot].stored, block, algol_rml_at(0), address);
}

bool algol_rml_disk_write(uint8_t slot, uint16_t block, RmlAddress address) {
    return algol_folder_write(&slots[slot].stored, block, algol_rml_at(0), address);
}

// Only the drive and the name are filled in.
RmlAddress algol_rml_disk_control_block(uint8_t slot) {
    RmlAddress address = (RmlAddress)(RML_CONTROL_BLOCKS + slot * RML_CONTROL_BLOCK_SIZE);
    memcpy(algol_rml_at(address), &slots[slot].name, sizeof(AlgolFileName));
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
    return algol_folder_rename(from, to);
}
