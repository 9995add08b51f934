// From CP/M's drives and file names to the host's.
#include "rml/posix/host.h"

#include <ctype.h>
#include <dirent.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

// The folder in ALGOL_DRIVE_B, for B:, or else the current one. A name without a drive is on A:.
static const char *folder_of(uint8_t drive) {
    char variable[] = "ALGOL_DRIVE_A";
    if (drive >= 1 && drive <= 'P' - 'A' + 1)
        variable[sizeof variable - 2] = (char)('A' + drive - 1);
    const char *folder = algol_environment(variable);
    return folder && *folder ? folder : ".";
}

// False if CP/M could not spell the host's name.
static bool name_of(const char *spelling, RmlName *name) {
    size_t stem = strcspn(spelling, ".");
    const char *extension = spelling + stem + (spelling[stem] == '.');
    size_t length = strlen(extension);
    if (stem == 0 || stem > RML_NAME_LENGTH || length > RML_FULL_NAME_LENGTH - RML_NAME_LENGTH ||
        strchr(extension, '.') || strchr(spelling, ' '))
        return false;
    memset(name->letters, ' ', RML_FULL_NAME_LENGTH);
    for (size_t i = 0; i < stem; i++)
        name->letters[i] = (char)toupper((unsigned char)spelling[i]);
    for (size_t i = 0; i < length; i++)
        name->letters[RML_NAME_LENGTH + i] = (char)toupper((unsigned char)extension[i]);
    return true;
}

static bool matches(const RmlName *pattern, const RmlName *name) {
    for (size_t i = 0; i < RML_FULL_NAME_LENGTH; i++)
        if (pattern->letters[i] != '?' && toupper((unsigned char)pattern->letters[i]) != (uint8_t)name->letters[i])
            return false;
    return true;
}

static int compare(const RmlName *a, const RmlName *b) {
    return memcmp(a->letters, b->letters, RML_FULL_NAME_LENGTH);
}

static bool is_file(const RmlPath *path) {
    struct stat status;
    return stat(path->text, &status) == 0 && S_ISREG(status.st_mode);
}

static void join(RmlPath *path, const char *folder, const char *spelling) {
    // An empty path, which no file can have, stands for one that is too long or leads out of the folder.
    if (strchr(spelling, '/') || snprintf(path->text, sizeof path->text, "%s/%s", folder, spelling) >= PATH_MAX)
        path->text[0] = '\0';
}

// Of files whose names differ only in case, the one in capitals comes first.
bool algol_rml_find_file(const RmlName *name, const RmlName *after, RmlName *found, RmlPath *path) {
    const char *folder = folder_of(name->drive);
    char spelling[RML_SPELLING_ROOM];
    join(path, folder, algol_rml_spell_name(spelling, name));
    if (!after && !found && is_file(path))
        return true;
    DIR *listing = opendir(folder);
    if (!listing)
        return false;
    RmlName best = {0};
    bool has_best = false;
    for (const struct dirent *entry = NULL; (entry = readdir(listing)) != NULL;) {
        RmlName own = {.drive = name->drive};
        RmlPath candidate;
        if (!name_of(entry->d_name, &own) || !matches(name, &own) || (after && compare(&own, after) <= 0))
            continue;
        join(&candidate, folder, entry->d_name);
        int order = has_best ? compare(&own, &best) : -1;
        if ((order < 0 || (order == 0 && strcmp(candidate.text, path->text) < 0)) && is_file(&candidate)) {
            has_best = true;
            best = own;
            *path = candidate;
        }
    }
    closedir(listing);
    if (found && has_best)
        *found = best;
    return has_best;
}
