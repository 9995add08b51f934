// The files of a folder, seen as those of a CP/M disk. Nothing stays open between calls.
#include "ascii.h"
#include "posix/bdos/disks.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *folder_of(uint8_t drive) {
    char variable[] = "ALGOL_DRIVE_A";
    if (drive >= 1 && drive <= CPM_DRIVES)
        variable[sizeof variable - 2] = (char)('A' + drive - 1);
    const char *folder = getenv(variable);
    return folder && *folder ? folder : ".";
}

// Sets the path and the size, and returns true if there is such a file.
static bool locate(AlgolHostFile *file, const char *spelling) {
    if (snprintf(file->path, sizeof file->path, "%s/%s", folder_of(file->name.drive), spelling) >= PATH_MAX)
        file->path[0] = '\0';
    struct stat status;
    bool exists = stat(file->path, &status) == 0 && S_ISREG(status.st_mode);
    file->records = exists ? (status.st_size + CPM_RECORD_SIZE - 1) / CPM_RECORD_SIZE : 0;
    return exists;
}

// A pattern names no one file, a slash would lead out of the folder, and a control character is a mistake.
static bool can_name_file(const AlgolFileName *name) {
    for (int i = 0; i < CPM_NAME_LENGTH; i++) {
        uint8_t letter = (uint8_t)name->letters[i];
        if (letter == '?' || letter == '/' || letter < ' ')
            return false;
    }
    return true;
}

static void capitalise(AlgolFileName *name) {
    for (int i = 0; i < CPM_NAME_LENGTH; i++)
        name->letters[i] = ascii_capital(name->letters[i]);
}

// False if CP/M could not spell the host's name.
static bool read_name(const char *spelling, AlgolFileName *name) {
    size_t stem = strcspn(spelling, ".");
    const char *extension = spelling[stem] == '.' ? spelling + stem + 1 : "";
    size_t length = strlen(extension);
    bool fits = stem > 0 && stem <= CPM_STEM_LENGTH && length <= CPM_NAME_LENGTH - CPM_STEM_LENGTH;
    if (!fits || strpbrk(extension, ". "))
        return false;
    memset(name->letters, ' ', CPM_NAME_LENGTH);
    memcpy(name->letters, spelling, stem);
    memcpy(name->letters + CPM_STEM_LENGTH, extension, length);
    capitalise(name);
    return true;
}

static bool matches(const AlgolFileName *pattern, const AlgolFileName *name) {
    for (int i = 0; i < CPM_NAME_LENGTH; i++)
        if (pattern->letters[i] != '?' && ascii_capital(pattern->letters[i]) != name->letters[i])
            return false;
    return true;
}

static int compare(const AlgolFileName *a, const AlgolFileName *b) {
    return memcmp(a->letters, b->letters, CPM_NAME_LENGTH);
}

// Of files whose names differ only in case, the one in capitals comes first.
static bool comes_before(const AlgolHostFile *a, const AlgolHostFile *b) {
    int order = compare(&a->name, &b->name);
    return order != 0 ? order < 0 : strcmp(a->path, b->path) < 0;
}

// Looks through the whole folder for the first match whose name comes after `after`. Without one, `found` is unchanged.
static bool find_after(const AlgolFileName *pattern, AlgolFileName after, AlgolHostFile *found) {
    DIR *listing = opendir(folder_of(pattern->drive));
    if (!listing)
        return false;
    bool is_found = false;
    AlgolHostFile file = {.name.drive = pattern->drive};
    for (const struct dirent *entry = NULL; (entry = readdir(listing)) != NULL;) {
        bool is_wanted = read_name(entry->d_name, &file.name) && matches(pattern, &file.name);
        if (!is_wanted || compare(&file.name, &after) <= 0 || !locate(&file, entry->d_name))
            continue;
        if (!is_found || comes_before(&file, found))
            *found = file;
        is_found = true;
    }
    closedir(listing);
    return is_found;
}

bool algol_folder_find(const AlgolFileName *pattern, AlgolHostFile *file) {
    char spelling[CPM_SPELLING_ROOM];
    *file = (AlgolHostFile){.name = *pattern};
    if (can_name_file(pattern) && locate(file, cpm_spell_name(spelling, pattern))) {
        capitalise(&file->name);
        return true;
    }
    return find_after(pattern, (AlgolFileName){0}, file);
}

bool algol_folder_find_next(const AlgolFileName *pattern, AlgolHostFile *file) {
    return find_after(pattern, file->name, file);
}

bool algol_folder_make(const AlgolFileName *name) {
    if (!can_name_file(name))
        return false;
    AlgolHostFile file;
    algol_folder_find(name, &file);
    int descriptor = open(file.path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    return descriptor >= 0 && close(descriptor) == 0;
}

bool algol_folder_rename(const AlgolFileName *from, const AlgolFileName *to) {
    AlgolHostFile old_file;
    AlgolHostFile new_file;
    if (!can_name_file(to) || !algol_folder_find(from, &old_file))
        return false;
    algol_folder_find(to, &new_file);
    return rename(old_file.path, new_file.path) == 0;
}

bool algol_folder_read(const AlgolHostFile *file, long record, uint8_t *memory, uint16_t address) {
    int descriptor = open(file->path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    uint8_t bytes[CPM_RECORD_SIZE];
    memset(bytes, CPM_END_MARK, sizeof bytes);
    bool exists = pread(descriptor, bytes, sizeof bytes, record * CPM_RECORD_SIZE) > 0;
    close(descriptor);
    for (int i = 0; exists && i < CPM_RECORD_SIZE; i++)
        memory[address++] = bytes[i];
    return exists;
}

// A host's file that ends within a record gets the end marks that it has appeared to have.
static bool fill_last_record(int descriptor) {
    off_t used = lseek(descriptor, 0, SEEK_END) % CPM_RECORD_SIZE;
    if (used <= 0)
        return true;
    uint8_t marks[CPM_RECORD_SIZE];
    memset(marks, CPM_END_MARK, sizeof marks);
    return write(descriptor, marks, (size_t)(CPM_RECORD_SIZE - used)) == CPM_RECORD_SIZE - used;
}

bool algol_folder_write(const AlgolHostFile *file, long record, const uint8_t *memory, uint16_t address) {
    int descriptor = open(file->path, O_WRONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    uint8_t bytes[CPM_RECORD_SIZE];
    for (int i = 0; i < CPM_RECORD_SIZE; i++)
        bytes[i] = memory[address++];
    bool is_written = fill_last_record(descriptor) &&
                      pwrite(descriptor, bytes, sizeof bytes, record * CPM_RECORD_SIZE) == CPM_RECORD_SIZE;
    return close(descriptor) == 0 && is_written;
}
