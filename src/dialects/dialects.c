// Chooses a dialect, by name or by the look of a text.
#include "dialects/dialects.h"

#include <string.h>

#define LIST_DIALECT(folder) &dialect_##folder,

const Dialect *const dialects[] = {DIALECT_FOLDERS(LIST_DIALECT) NULL};

const Dialect *dialects_find(const char *name) {
    for (const Dialect *const *dialect = dialects; *dialect; dialect++)
        if (strcmp((*dialect)->name, name) == 0)
            return *dialect;
    return NULL;
}

const Dialect *dialects_recognise(const Frontend *frontend, const char **reason) {
    const Dialect *chosen = &dialect_algol60;
    Recognition best = {0};
    VEC_EACH(source, &frontend->inputs) {
        for (const Dialect *const *dialect = dialects; *dialect; dialect++) {
            Recognition recognition = (*dialect)->syntax->recognise(source);
            if (recognition.confidence > best.confidence) {
                best = recognition;
                chosen = *dialect;
            }
        }
    }
    *reason = best.reason;
    return chosen;
}
