// RML's files as ordinary files of the host.
//
// CP/M fills the last block of a file with end marks. A file that is plain text, in lines that end in CR LF, is stored
// without them, and gets them when it is read. So a file of text without end marks is either such a one or the work of
// an editor, and its line ends are read as CR LF whatever they are. Any other file is read as it stands.
#include "rml/posix/host.h"

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    RmlAccess access;
    RmlName name;
    RmlPath path;
    AlgolFile *file; // of a serial file
    long count; // of the bytes that the program has read or written
    int last; // of those bytes
    bool is_text, has_lines, has_ended;
} Slot;

static Slot slots[RML_MOST_FILES];

static bool is_text_byte(int byte) {
    return byte >= ' ' || byte == '\t' || byte == '\n' || byte == '\f' || byte == '\r';
}

static bool holds_text(AlgolFile *file) {
    int first = algol_get(file);
    int last = first;
    long size = 0;
    bool is_text = true;
    bool has_byte_order_mark = false;
    for (int byte = first; byte != ALGOL_END_OF_FILE; last = byte, byte = algol_get(file), size++) {
        is_text &= is_text_byte(byte);
        has_byte_order_mark |= size == 1 && first + byte == 0xFF + 0xFE;
    }
    algol_seek(file, 0);
    return is_text || (has_byte_order_mark && last != RML_END_MARK && (size % RML_BLOCK_SIZE != 0 || last <= '\n'));
}

static void close_all(void) {
    for (uint8_t slot = 0; slot < (uint8_t)RML_MOST_FILES; slot++)
        algol_rml_disk_close(slot);
}

// On CP/M the new file is a second one, so a program may go on reading the old.
static void unlink_if_open(const RmlPath *path) {
    for (size_t i = 0; i < RML_MOST_FILES; i++)
        if (slots[i].access == RML_READING && strcmp(slots[i].path.text, path->text) == 0)
            algol_remove(path->text);
}

bool algol_rml_disk_open(uint8_t slot, const RmlName *name, RmlAccess access_wanted) {
    static AlgolFinisher finisher = {.function = close_all};
    algol_at_finish(&finisher);
    Slot *own = &slots[slot];
    *own = (Slot){.name = *name, .is_text = true};
    if (!algol_rml_find_file(name, NULL, NULL, &own->path) && access_wanted != RML_WRITING)
        return false;
    if (access_wanted == RML_WRITING)
        unlink_if_open(&own->path);
    if (access_wanted < RML_READING_BLOCKS) {
        own->file = algol_open(own->path.text, access_wanted == RML_READING ? ALGOL_READ : ALGOL_WRITE);
        if (!own->file)
            return false;
    } else if (access(own->path.text, access_wanted == RML_READING_BLOCKS ? R_OK : R_OK | W_OK) != 0) {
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
    bool needs_marks = own->access == RML_WRITING && (!own->is_text || own->last == '\r' || fills_blocks);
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
    own->is_text &= is_text_byte(byte) && (own->last == '\r') == (byte == '\n') && !could_be_byte_order_mark;
    own->has_lines |= byte == '\n';
    own->last = byte;
    own->count++;
    algol_put(own->file, byte);
    return true;
}

long algol_rml_count_blocks(const RmlPath *path) {
    struct stat status;
    return stat(path->text, &status) == 0 ? (status.st_size + RML_BLOCK_SIZE - 1) / RML_BLOCK_SIZE : 0;
}

bool algol_rml_read_block(const RmlPath *path, long block, RmlAddress address) {
    int file = open(path->text, O_RDONLY);
    if (file < 0)
        return false;
    uint8_t bytes[RML_BLOCK_SIZE];
    ssize_t count = pread(file, bytes, sizeof bytes, block * RML_BLOCK_SIZE);
    close(file);
    for (ssize_t i = 0; count > 0 && i < RML_BLOCK_SIZE; i++)
        *algol_rml_at(address++) = i < count ? bytes[i] : RML_END_MARK;
    return count > 0;
}

bool algol_rml_write_block(const RmlPath *path, long block, RmlAddress address) {
    int file = open(path->text, O_WRONLY);
    if (file < 0)
        return false;
    uint8_t bytes[RML_BLOCK_SIZE];
    memset(bytes, RML_END_MARK, sizeof bytes);
    ssize_t missing = -lseek(file, 0, SEEK_END) & (RML_BLOCK_SIZE - 1);
    bool succeeded = write(file, bytes, (size_t)missing) == missing;
    for (size_t i = 0; i < RML_BLOCK_SIZE; i++)
        bytes[i] = *algol_rml_at(address++);
    succeeded &= pwrite(file, bytes, sizeof bytes, block * RML_BLOCK_SIZE) == RML_BLOCK_SIZE;
    return close(file) == 0 && succeeded;
}

bool algol_rml_disk_read(uint8_t slot, uint16_t block, RmlAddress address) {
    return algol_rml_read_block(&slots[slot].path, block, address);
}

bool algol_rml_disk_write(uint8_t slot, uint16_t block, RmlAddress address) {
    return algol_rml_write_block(&slots[slot].path, block, address);
}

// Only the drive and the name are filled in.
RmlAddress algol_rml_disk_control_block(uint8_t slot) {
    RmlAddress address = (RmlAddress)(RML_CONTROL_BLOCKS + slot * RML_CONTROL_BLOCK_SIZE);
    memcpy(algol_rml_at(address), &slots[slot].name, sizeof(RmlName));
    return address;
}

bool algol_rml_disk_has(const RmlName *name) {
    RmlPath path;
    return algol_rml_find_file(name, NULL, NULL, &path);
}

// Only the first match goes: a folder holds more than a program's own files.
bool algol_rml_disk_remove(const RmlName *name) {
    RmlPath path;
    return algol_rml_find_file(name, NULL, NULL, &path) && algol_remove(path.text);
}

bool algol_rml_disk_rename(const RmlName *from, const RmlName *to) {
    RmlPath old_path;
    RmlPath new_path;
    if (memchr(to->letters, '?', RML_FULL_NAME_LENGTH))
        return false;
    algol_rml_find_file(to, NULL, NULL, &new_path);
    return algol_rml_find_file(from, NULL, NULL, &old_path) && algol_rename(old_path.text, new_path.text);
}
