// The table of options, from which the command line is read and the help is printed.
#ifndef ALGOLC_DRIVER_OPTION_TABLE_H
#define ALGOLC_DRIVER_OPTION_TABLE_H

#include "driver/options.h"

typedef struct {
    Arena *arena;
    Options *options;
    const char *value;
} Setting;

typedef struct {
    const char *name; // NULL for a heading of the help
    const char *value; // what its value is called, if it takes one; in brackets if that is optional
    const char *help; // NULL keeps it out of the help
    size_t field; // the offset of a bool that it sets, or of a string that gets its value, unless there is a `set`
    bool (*set)(const Setting *setting); // false if the value will not do
} Option;

extern const Option option_table[];
extern const size_t option_count;

// The value of a long option follows an equals sign; that of a short one follows its letter.
bool option_is_long(const Option *option);
bool option_value_is_optional(const Option *option);

// What to tell a user who has given a wrong value.
const char *option_values_taken(Arena *arena, const Option *option);

#endif
