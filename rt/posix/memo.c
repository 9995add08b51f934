// The table of memos.
#include "memo.h"

#include <stdlib.h>

AlgolMemo *algol_memos[ALGOL_MEMO_LISTS];

void *algol_add_memo(const char *string, AlgolMemoKind kind, size_t size) {
    AlgolMemo *memo = calloc(1, sizeof *memo + size);
    if (!memo)
        return NULL;
    AlgolMemo **list = algol_memo_list(string);
    *memo = (AlgolMemo){.next = *list, .string = string, .kind = kind};
    *list = memo;
    return memo->contents;
}

void algol_forget_memos(const char *string) {
    for (AlgolMemo **link = algol_memo_list(string); *link;) {
        AlgolMemo *memo = *link;
        if (memo->string == string) {
            *link = memo->next;
            free(memo);
        } else {
            link = &memo->next;
        }
    }
}
