// What has been worked out about a string of the program, kept so that a loop which hands the same string to the
// runtime again and again pays for that once. A string is known by its address: nearly all are constants, and whoever
// makes or changes another calls algol_forget_memos.
//
// CP/M keeps none.
#ifndef ALGOLC_RT_MEMO_H
#define ALGOLC_RT_MEMO_H

#include "runtime.h"

// A string may be put to several uses.
typedef enum {
    ALGOL_MEMO_OF_ALPHABET,
    ALGOL_MEMO_OF_PRINTSTRING,
    ALGOL_MEMO_OF_WRITETEXT,
    ALGOL_MEMO_OF_ELLIOTT_CHARACTER,
    ALGOL_MEMO_OF_ELLIOTT_TEXT,
    ALGOL_MEMO_OF_HP_ITEM,
    ALGOL_MEMO_OF_KDF9_LAYOUT,
    ALGOL_MEMO_OF_KDF9_TEXT,
    ALGOL_MEMO_OF_KDF9_PRINTED_TEXT,
} AlgolMemoKind;

#ifndef ALGOL_CPM

typedef struct AlgolMemo {
    struct AlgolMemo *next;
    const char *string;
    AlgolMemoKind kind;
    uint64_t contents[];
} AlgolMemo;

// A program's constants lie side by side, each on a boundary of a word, so those within 8 KB never share a list.
enum { ALGOL_MEMO_LISTS = 1024 };
extern AlgolMemo *algol_memos[ALGOL_MEMO_LISTS];

static inline AlgolMemo **algol_memo_list(const char *string) {
    return &algol_memos[(uintptr_t)string / sizeof(size_t) % ALGOL_MEMO_LISTS];
}

// The contents, or NULL.
static inline void *algol_find_memo(const char *string, AlgolMemoKind kind) {
    for (AlgolMemo *memo = *algol_memo_list(string); memo; memo = memo->next)
        if (__builtin_expect(memo->string == string && memo->kind == kind, true))
            return memo->contents;
    return NULL;
}

// Returns zeroed contents to fill in, or NULL if there is no memory for them.
void *algol_add_memo(const char *string, AlgolMemoKind kind, size_t size);

void algol_forget_memos(const char *string);

#else

#define algol_find_memo(string, kind) NULL
#define algol_add_memo(string, kind, size) NULL

#endif
#endif
