// The BDOS's file calls, served from folders: for drive B: the one that ALGOL_DRIVE_B names, or else the current one.
// A file control block holds all that is known about its file, so nothing stays open between calls.
#include "runner.h"

#include <ctype.h>
#include <dirent.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// The fields of a file control block.
enum { EXTENT = 12, MODULE = 14, RECORD_COUNT = 15, NEW_NAME = 16, CURRENT_RECORD = 32, RANDOM_RECORD = 33 };
enum { RECORDS_PER_EXTENT = 128, EXTENTS_PER_MODULE = 32, STEM_LENGTH = 8 };

typedef struct {
    const char *folder;
    char letters[NAME_LENGTH + 1]; // name and extension, each filled with blanks; '?' matches anything
} Name;

typedef struct {
    Name name;
    char path[PATH_MAX]; // empty if the name is not one that a file can have
    long records;
} File;

static Name name_in(Machine *m, uint16_t block, int offset) {
    uint8_t drive = *machine_at(m, block, 0);
    char variable[] = "ALGOL_DRIVE_A";
    variable[sizeof variable - 2] = (char)('A' + (drive >= 1 && drive <= 16 ? drive - 1 : m->drive));
    const char *folder = getenv(variable);
    Name name = {.folder = folder && *folder ? folder : "."};
    for (int i = 0; i < NAME_LENGTH; i++) {
        int letter = toupper(*machine_at(m, block, offset + 1 + i) & 0x7F);
        name.letters[i] = (char)(letter < ' ' ? '/' : letter);
    }
    return name;
}

// False if CP/M could not spell the host's name.
static bool read_name(const char *spelling, Name *name) {
    size_t stem = strcspn(spelling, ".");
    const char *extension = spelling + stem + (spelling[stem] == '.');
    if (stem == 0 || stem > STEM_LENGTH || strlen(extension) > NAME_LENGTH - STEM_LENGTH || strpbrk(extension, ". "))
        return false;
    snprintf(name->letters, sizeof name->letters, "%-8.*s%-3s", (int)stem, spelling, extension);
    for (char *letter = name->letters; *letter; letter++)
        *letter = (char)toupper((unsigned char)*letter);
    return true;
}

// True if there is such a file.
static bool locate(File *file, const char *spelling) {
    struct stat status;
    if (snprintf(file->path, sizeof file->path, "%s/%s", file->name.folder, spelling) >= PATH_MAX)
        file->path[0] = '\0';
    bool exists = stat(file->path, &status) == 0 && S_ISREG(status.st_mode);
    file->records = exists ? (status.st_size + RECORD_SIZE - 1) / RECORD_SIZE : 0;
    return exists;
}

// The file as it would be created: in capitals. True if it exists.
static bool spell(const Name *name, File *file) {
    *file = (File){.name = *name};
    char spelling[NAME_LENGTH + 2] = "";
    char *end = spelling;
    for (int i = 0; i < NAME_LENGTH; i++) {
        if (i == STEM_LENGTH && name->letters[i] != ' ')
            *end++ = '.';
        if (name->letters[i] != ' ')
            *end++ = name->letters[i];
    }
    return !strpbrk(name->letters, "/.?") && name->letters[0] != ' ' && locate(file, spelling);
}

static bool matches(const Name *pattern, const Name *name) {
    for (int i = 0; i < NAME_LENGTH; i++)
        if (pattern->letters[i] != '?' && pattern->letters[i] != name->letters[i])
            return false;
    return true;
}

// Finds the first match whose letters come after `after`, in whatever case the host has it.
static bool find(const Name *pattern, const char *after, File *found) {
    if (spell(pattern, found) && !*after)
        return true;
    bool is_found = false;
    DIR *listing = opendir(pattern->folder);
    if (!listing)
        return false;
    for (const struct dirent *entry = NULL; (entry = readdir(listing)) != NULL;) {
        File file = {.name.folder = pattern->folder};
        if (read_name(entry->d_name, &file.name) && matches(pattern, &file.name) &&
            strcmp(file.name.letters, after) > 0 && (!is_found || strcmp(file.name.letters, found->name.letters) < 0) &&
            locate(&file, entry->d_name)) {
            *found = file;
            is_found = true;
        }
    }
    closedir(listing);
    return is_found;
}

static int describe(Machine *m, uint16_t block, const File *file) {
    long left = file->records - *machine_at(m, block, EXTENT) * RECORDS_PER_EXTENT;
    for (int i = 0; i < NAME_LENGTH; i++)
        *machine_at(m, block, 1 + i) = (uint8_t)file->name.letters[i];
    *machine_at(m, block, MODULE) = 0;
    *machine_at(m, block, RECORD_COUNT) = (uint8_t)(left > RECORDS_PER_EXTENT ? RECORDS_PER_EXTENT
                                                    : left > 0                ? left
                                                                              : 0);
    return 0;
}

// Puts the directory entry of the first or next match at the start of the buffer.
static int search(Machine *m, const Name *new_pattern) {
    static Name pattern = {.folder = "."};
    static Name last;
    if (new_pattern) {
        pattern = *new_pattern;
        last = (Name){0};
    }
    File file;
    if (!find(&pattern, last.letters, &file))
        return FAILED;
    last = file.name;
    for (int i = 0; i < CURRENT_RECORD; i++)
        *machine_at(m, m->buffer, i) = 0;
    return describe(m, m->buffer, &file);
}

static int remove_matches(const Name *pattern) {
    int result = FAILED;
    Name last = {0};
    for (File file; find(pattern, last.letters, &file); last = file.name)
        result = unlink(file.path) == 0 ? 0 : result;
    return result;
}

static int make(Machine *m, uint16_t block, File *file) {
    int descriptor = open(file->path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    file->records = 0;
    return descriptor < 0 || close(descriptor) != 0 ? FAILED : describe(m, block, file);
}

static bool read_record(Machine *m, int descriptor, long record) {
    uint8_t bytes[RECORD_SIZE];
    memset(bytes, END_MARK, sizeof bytes);
    if (pread(descriptor, bytes, sizeof bytes, record * RECORD_SIZE) <= 0)
        return false;
    for (int i = 0; i < RECORD_SIZE; i++)
        *machine_at(m, m->buffer, i) = bytes[i];
    return true;
}

// A host's file that ends within a record is first filled out, as it has appeared to be.
static bool write_record(Machine *m, int descriptor, long record) {
    uint8_t bytes[RECORD_SIZE];
    memset(bytes, END_MARK, sizeof bytes);
    off_t end = lseek(descriptor, 0, SEEK_END);
    if (end % RECORD_SIZE > 0 && pwrite(descriptor, bytes, (size_t)(RECORD_SIZE - end % RECORD_SIZE), end) < 0)
        return false;
    for (int i = 0; i < RECORD_SIZE; i++)
        bytes[i] = *machine_at(m, m->buffer, i);
    return pwrite(descriptor, bytes, sizeof bytes, record * RECORD_SIZE) == RECORD_SIZE;
}

static long position_in(Machine *m, uint16_t block) {
    long extent = *machine_at(m, block, MODULE) * EXTENTS_PER_MODULE + *machine_at(m, block, EXTENT);
    return extent * RECORDS_PER_EXTENT + *machine_at(m, block, CURRENT_RECORD);
}

static int transfer(Machine *m, uint16_t block, const File *file, bool is_write, bool is_random) {
    long record = is_random ? *machine_at(m, block, RANDOM_RECORD) | *machine_at(m, block, RANDOM_RECORD + 1) << 8
                            : position_in(m, block);
    int descriptor = open(file->path, (is_write ? O_WRONLY : O_RDONLY) | O_CLOEXEC);
    bool succeeded = descriptor >= 0 && (is_write ? write_record : read_record)(m, descriptor, record);
    succeeded &= descriptor >= 0 && close(descriptor) == 0;
    record += succeeded && !is_random;
    *machine_at(m, block, CURRENT_RECORD) = (uint8_t)(record % RECORDS_PER_EXTENT);
    *machine_at(m, block, EXTENT) = (uint8_t)(record / RECORDS_PER_EXTENT % EXTENTS_PER_MODULE);
    *machine_at(m, block, MODULE) = (uint8_t)(record / RECORDS_PER_EXTENT / EXTENTS_PER_MODULE);
    return succeeded ? 0 : 1 + is_write;
}

static int set_random_record(Machine *m, uint16_t block, long record) {
    for (int i = 0; i < 3; i++)
        *machine_at(m, block, RANDOM_RECORD + i) = (uint8_t)(record >> 8 * i);
    return 0;
}

static int give_new_name(Machine *m, uint16_t block, const File *file) {
    Name name = name_in(m, block, NEW_NAME);
    File renamed;
    spell(&name, &renamed);
    return rename(file->path, renamed.path) == 0 ? 0 : FAILED;
}

int disk_call(Machine *m, int function, uint16_t block) {
    Name name = name_in(m, block, 0);
    File file;
    bool exists = find(&name, "", &file);
    switch (function) {
    case 15: return exists ? describe(m, block, &file) : FAILED;
    case 16:
    case 30: return exists ? 0 : FAILED;
    case 17: return search(m, &name);
    case 18: return search(m, NULL);
    case 19: return remove_matches(&name);
    case 20:
    case 21: return transfer(m, block, &file, function == 21, false);
    case 22: return make(m, block, &file);
    case 23: return give_new_name(m, block, &file);
    case 33:
    case 34:
    case 40: return transfer(m, block, &file, function != 33, true);
    case 35: return set_random_record(m, block, file.records);
    case 36: return set_random_record(m, block, position_in(m, block));
    default: return -1;
    }
}
