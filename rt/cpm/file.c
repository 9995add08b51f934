// The files of platform.h: the console, or a file on disk. The console's are constants, so that a program which uses
// no other gets none of the code for disks.
#include "ascii.h"
#include "cpm/machine.h"

enum { INPUT = 1, OUTPUT, ERROR };

static const char *last_error;

AlgolFile *algol_standard_input(void) {
    return (AlgolFile *)INPUT;
}

AlgolFile *algol_standard_output(void) {
    return (AlgolFile *)OUTPUT;
}

AlgolFile *algol_standard_error(void) {
    return (AlgolFile *)ERROR;
}

bool algol_is_terminal(AlgolFile *file) {
    return (uintptr_t)file <= ERROR;
}

const char *algol_system_error(void) {
    return last_error ? last_error : "disk error";
}

static bool is_allowed(char c) {
    for (const char *barred = "<>.,;:=?*[]/"; *barred; barred++)
        if (c == *barred)
            return false;
    return c > ' ' && c <= '~';
}

// name = [ drive ":" ] up to 8 letters [ "." up to 3 letters ]
static bool parse_name(const char *text, AlgolFileName *name) {
    last_error = "not a CP/M name";
    name->drive = 0;
    if (text[0] && text[1] == ':') {
        name->drive = (uint8_t)(ascii_capital(text[0]) - 'A' + 1);
        text += 2;
    }
    for (uint8_t i = 0; i < (uint8_t)sizeof name->letters; i++) {
        bool extension_is_due = i == CPM_STEM_LENGTH && *text != '\0';
        if (extension_is_due && *text++ != '.')
            return false;
        name->letters[i] = is_allowed(*text) ? ascii_capital(*text++) : ' ';
        if (name->letters[0] == ' ')
            return false;
    }
    if (*text || name->drive > CPM_DRIVES)
        return false;
    last_error = "no such file, or no room";
    return true;
}

AlgolFile *algol_open(const char *name, AlgolMode mode) {
    AlgolFileName parsed;
    return parse_name(name, &parsed) ? algol_disk_open(&parsed, mode) : NULL;
}

bool algol_remove(const char *name) {
    AlgolFileName parsed;
    return parse_name(name, &parsed) && algol_disk_call(BDOS_DELETE, &parsed);
}

bool algol_rename(const char *from, const char *to) {
    AlgolFileName old_name;
    AlgolFileName new_name;
    return parse_name(from, &old_name) && parse_name(to, &new_name) && algol_disk_rename(&old_name, &new_name);
}

static void insist(bool is_written) {
    if (!is_written)
        algol_fault(NULL, "a file cannot be written");
}

void algol_close(AlgolFile *file) {
    insist(algol_is_terminal(file) || algol_disk_close(file));
}

void algol_flush(AlgolFile *file) {
    insist(algol_is_terminal(file) || algol_disk_flush(file));
}

int algol_get(AlgolFile *file) {
    return algol_is_terminal(file) ? algol_console_get() : algol_disk_get_unfilled(file);
}

int algol_get_text(AlgolFile *file) {
    return algol_is_terminal(file) ? algol_console_get() : algol_disk_get_text(file);
}

void algol_put(AlgolFile *file, int byte) {
    if (algol_is_terminal(file))
        algol_console_write((uint8_t)byte, (uintptr_t)file == ERROR);
    else
        insist(algol_disk_put(file, (uint8_t)byte));
}

void algol_write(AlgolFile *file, const char *bytes, size_t length) {
    for (; length > 0; length--)
        algol_put(file, (uint8_t)*bytes++);
}

bool algol_seek(AlgolFile *file, long position) {
    return !algol_is_terminal(file) && algol_disk_seek(file, position);
}

long algol_tell(AlgolFile *file) {
    return algol_is_terminal(file) ? -1 : algol_disk_tell(file);
}
