// Makes room in a walk through a deep or wide tree.
#include "ir/walk.h"

#include <string.h>

void ir_walk_grow(IrWalk *walk, size_t more) {
    walk->capacity = 2 * (walk->count + more);
    IrNode **larger = NEW_ARRAY(&walk->overflow, IrNode *, walk->capacity);
    memcpy((void *)larger, (const void *)walk->pending, walk->count * sizeof *larger);
    walk->pending = larger;
}
