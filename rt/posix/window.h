// The window of an array: the box of elements that have been zeroed so far. Compiled code uses no element outside it.
#ifndef ALGOLC_RT_POSIX_WINDOW_H
#define ALGOLC_RT_POSIX_WINDOW_H

#include "array.h"

enum { ALGOL_WINDOW_BYTES = 128, ALGOL_WINDOW_SIDES = 4 };

// One dimension, with subscripts counted from 0.
typedef struct {
    size_t count; // of the array
    size_t first; // in the window
    size_t hidden; // how many are outside it, on both sides together
} AlgolSide;

// It begins ALGOL_WINDOW_BYTES before the elements. One that is all zeros is whole, so a static array's takes no room
// in the program's file.
typedef struct {
    size_t rank;
    size_t item_size;
    AlgolSide sides[ALGOL_WINDOW_SIDES];
} AlgolWindow;

// Takes in the subscripts from `first` to `last` of one dimension; or, if any is outside its bounds, the whole array.
void algol_widen_window(AlgolWindow *window, size_t dimension, intptr_t first, intptr_t last, bool by_columns);

// Copies a window and what is in it. `bytes` are those of all the elements.
void algol_copy_window(AlgolWindow *to, const AlgolWindow *from, size_t bytes, bool by_columns);

// For --check-optimiser: true if the element at that place is in the array's window, or there is no such element.
bool algol_window_has(const AlgolArray *array, size_t place, bool by_columns);

#endif
