// A hash that is the same on every machine and in every version, so that it may be stored: 64-bit FNV-1a.
#ifndef ALGOLC_BASE_FINGERPRINT_H
#define ALGOLC_BASE_FINGERPRINT_H

#include "base/text.h"

// `so_far` is 0, or the fingerprint of what came before.
static inline uint64_t fingerprint(uint64_t so_far, Bytes bytes) {
    uint64_t hash = so_far ^ UINT64_C(0xcbf29ce484222325);
    for (size_t i = 0; i < bytes.length; i++)
        hash = (hash ^ (unsigned char)bytes.bytes[i]) * UINT64_C(0x100000001b3);
    return hash;
}

#endif
