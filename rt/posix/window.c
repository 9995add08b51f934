// Widens the windows of arrays, and zeroes what comes into them.
#include "posix/window.h"

#include <string.h>

_Static_assert(sizeof(AlgolWindow) <= ALGOL_WINDOW_BYTES, "the window fits before the elements");

// Along a row, a window grows by a cache line at least.
enum { LEAST_GROWTH = 64 };

static size_t width_of(const AlgolSide *side) {
    return side->count - side->hidden;
}

// The dimension at a level of the layout. That of level 0 changes most slowly.
static size_t dimension_at(const AlgolWindow *window, size_t level, bool by_columns) {
    return by_columns ? window->rank - 1 - level : level;
}

// Rows are mostly short, and a call of memset would take longer than their stores. The two parts may overlap.
static inline void zero_row(char *start, size_t bytes) {
    if (bytes >= 32 && bytes <= 64) {
        memset(start, 0, 32);
        memset(start + bytes - 32, 0, 32);
    } else if (bytes > 64 && bytes <= 128) {
        memset(start, 0, 64);
        memset(start + bytes - 64, 0, 64);
    } else {
        memset(start, 0, bytes);
    }
}

// Zeroes the box's part of so many rows, or planes of rows, from `row` on. They count in the dimensions before the
// level.
static void zero_box(char *elements, const AlgolWindow *box, size_t level, size_t row, size_t rows, bool by_columns) {
    AlgolSide side = box->sides[dimension_at(box, level, by_columns)];
    size_t item_size = box->item_size;
    if (level + 1 < box->rank) {
        for (size_t i = row; i < row + rows; i++)
            zero_box(elements, box, level + 1, i * side.count + side.first, width_of(&side), by_columns);
        return;
    }
    for (size_t i = row; i < row + rows; i++)
        zero_row(elements + (i * side.count + side.first) * item_size, width_of(&side) * item_size);
}

static bool is_empty(const AlgolWindow *window) {
    for (size_t d = 0; d < window->rank; d++)
        if (width_of(&window->sides[d]) == 0)
            return true;
    return false;
}

static void set_side(AlgolSide *side, size_t first, size_t beyond) {
    side->first = first;
    side->hidden = side->count - (beyond - first);
}

// Zeroes a slice that is as wide as the window in the other dimensions. Leaves the side set to the slice.
static void zero_slice(AlgolWindow *window, AlgolSide *side, size_t first, size_t beyond, bool by_columns) {
    set_side(side, first, beyond);
    if (!is_empty(window))
        zero_box((char *)window + ALGOL_WINDOW_BYTES, window, 0, 0, 1, by_columns);
}

// The new range holds the old one.
static void move_side(AlgolWindow *window, AlgolSide *side, size_t first, size_t beyond, bool by_columns) {
    size_t old_first = width_of(side) > 0 ? side->first : first;
    size_t old_beyond = old_first + width_of(side);
    zero_slice(window, side, first, old_first, by_columns);
    zero_slice(window, side, old_beyond, beyond, by_columns);
    set_side(side, first, beyond);
}

static size_t lesser(size_t a, size_t b) {
    return a < b ? a : b;
}

static size_t greater(size_t a, size_t b) {
    return a > b ? a : b;
}

// A side that must move at least doubles the width, so an array that is used element by element takes few calls.
void algol_widen_window(AlgolWindow *window, size_t dimension, intptr_t first, intptr_t last, bool by_columns) {
    if (window->rank == 0 || first > last)
        return;
    AlgolSide *side = &window->sides[dimension];
    if (first < 0 || (size_t)last >= side->count) {
        for (side = window->sides; side < window->sides + window->rank; side++)
            move_side(window, side, 0, side->count, by_columns);
        return;
    }
    bool is_along_row = dimension == dimension_at(window, window->rank - 1, by_columns);
    size_t growth = greater(width_of(side), is_along_row ? LEAST_GROWTH >> __builtin_ctzl(window->item_size) : 1);
    size_t low = width_of(side) > 0 ? side->first : (size_t)first;
    size_t beyond = low + width_of(side);
    if ((size_t)first < low)
        low = lesser((size_t)first, low - lesser(growth, low));
    if ((size_t)last >= beyond)
        beyond = greater((size_t)last + 1, lesser(beyond + growth, side->count));
    move_side(window, side, low, beyond, by_columns);
}

// Whole rows are copied, with whatever they hold outside the window.
void algol_copy_window(AlgolWindow *to, const AlgolWindow *from, size_t bytes, bool by_columns) {
    *to = *from;
    size_t start = 0;
    if (from->rank > 0 && bytes > 0) {
        const AlgolSide *rows = &from->sides[dimension_at(from, 0, by_columns)];
        size_t row_bytes = bytes / rows->count;
        start = rows->first * row_bytes;
        bytes = width_of(rows) * row_bytes;
    }
    memcpy((char *)to + ALGOL_WINDOW_BYTES + start, (const char *)from + ALGOL_WINDOW_BYTES + start, bytes);
}

bool algol_window_has(const AlgolArray *array, size_t place, bool by_columns) {
    const AlgolWindow *window = (const void *)((const char *)array->elements - ALGOL_WINDOW_BYTES);
    if (place >= array->size)
        return true;
    for (size_t level = window->rank; level-- > 0;) {
        const AlgolSide *side = &window->sides[dimension_at(window, level, by_columns)];
        if (place % side->count - side->first >= width_of(side))
            return false;
        place /= side->count;
    }
    return true;
}
