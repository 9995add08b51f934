// What the files of the POSIX layer offer each other.
#ifndef ALGOLC_RT_POSIX_POSIX_H
#define ALGOLC_RT_POSIX_POSIX_H

#include "platform.h"

// The program that is running, or NULL if ALGOL is only called from another language.
extern const AlgolUnit *algol_unit;

// Runs the finishers and flushes all output. Returns false if some could not be written.
bool algol_finish(void);

// The places from which the present point of the run was reached, innermost first.
enum { ALGOL_LONGEST_CHAIN = 200 }; // spares a runaway recursion the unwinding of millions of frames
typedef struct {
    const AlgolSite *sites[ALGOL_LONGEST_CHAIN];
    size_t count;
    bool is_cut;
} AlgolChain;

// `site`, if not NULL, is the place in the function to which `return_address` leads.
void algol_find_chain(AlgolChain *chain, const AlgolSite *site, const void *return_address);

// What a field of a site refers to, or NULL.
static inline const void *algol_site_field(const AlgolSite *site, int32_t distance) {
    return distance == 0 ? NULL : (const char *)site + distance;
}

#endif
