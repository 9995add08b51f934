// The runtime of ALGOL-M: what its compiled programs call.
//
// It serves 8-bit processors too, so it has no wide or floating arithmetic. The compiler provides all storage for
// values, and composes input and output from small parts, so that a program holds only those that it uses.
#ifndef ALGOLC_RT_ALGOLM_H
#define ALGOLC_RT_ALGOLM_H

#include "platform.h"

// Guards a quicker way that a small machine has no room for, or no C library.
enum { ALGOLM_IS_ON_HOST = sizeof(size_t) > 2 };

// integers.c

enum { ALGOLM_GREATEST_INTEGER = 16383, ALGOLM_INTEGER_DIGITS = 5 }; // 14 bits and a sign

int16_t algol_algolm_power(int16_t base, int16_t exponent);

// The size that a declaration gets when it asks for `wanted`.
int16_t algol_algolm_text_size(int16_t wanted);
int16_t algol_algolm_decimal_size(int16_t wanted);

// Writes the digits of an integer's magnitude, the lowest first, and returns their number. Zero has none.
uint8_t algol_algolm_integer_digits(uint8_t digits[ALGOLM_INTEGER_DIGITS], int16_t value);

// decimal.c. A machine with wide registers only reads and prints these, and computes with those of posix/scaled.h.

// The number digits / 10^places. Zero has a sign too. The compiler lays constants out in the same way.
typedef struct {
    uint8_t negative;
    uint8_t places;
    uint8_t length; // the highest digit is not 0, so zero has none
    uint8_t digits[]; // one to a byte, the lowest first
} AlgolmDecimal;

enum {
    ALGOLM_DECIMAL_DIGITS = 18, // the most in a variable, a constant or a sum
    ALGOLM_LONGEST_QUOTIENT = 32,
    ALGOLM_MOST_PLACES = 60,
    ALGOLM_RESULT_BYTES = sizeof(AlgolmDecimal) + ALGOLM_LONGEST_QUOTIENT + 1,
};

// The errors of both forms, as the arguments of algol_fault.
#define ALGOLM_TOO_LONG "algolm OV", "a decimal result has too many digits"
#define ALGOLM_DIVIDED_BY_ZERO "algolm DZ", "a decimal is divided by zero"
#define ALGOLM_TOO_BIG_FOR(size) "algolm DO", "a decimal is too big for its variable of %d digits", size

// Each returns `result`, which has ALGOLM_RESULT_BYTES and is none of the operands.
AlgolmDecimal *algol_algolm_decimal_of(AlgolmDecimal *result, int16_t value);
AlgolmDecimal *algol_algolm_decimal_copy(AlgolmDecimal *result, const AlgolmDecimal *a);
AlgolmDecimal *algol_algolm_decimal_negate(AlgolmDecimal *result, const AlgolmDecimal *a);
AlgolmDecimal *algol_algolm_decimal_add(AlgolmDecimal *result, const AlgolmDecimal *a, const AlgolmDecimal *b);
AlgolmDecimal *algol_algolm_decimal_subtract(AlgolmDecimal *result, const AlgolmDecimal *a, const AlgolmDecimal *b);
AlgolmDecimal *algol_algolm_decimal_multiply(AlgolmDecimal *result, const AlgolmDecimal *a, const AlgolmDecimal *b);
AlgolmDecimal *algol_algolm_decimal_divide(AlgolmDecimal *result, const AlgolmDecimal *a, const AlgolmDecimal *b);

// Negative, zero or positive, as `a` is less than, equal to or greater than `b`.
int16_t algol_algolm_decimal_compare(const AlgolmDecimal *a, const AlgolmDecimal *b);

// Assigns to a variable of `size` digits, and returns it.
AlgolmDecimal *algol_algolm_decimal_store(AlgolmDecimal *variable, const AlgolmDecimal *value, int16_t size);

// texts.c. A *text* is a string value. As with a constant, its length stands before it; but no zero follows it.

// Assigns to a variable of `size` characters, and returns it.
char *algol_algolm_text_store(char *variable, const char *value, int16_t size);

// Assigns the join of two texts, either of which may be the variable.
void algol_algolm_text_store_two(char *variable, const char *first, const char *second, int16_t size);

// Adds to a text that has the room, and returns it.
char *algol_algolm_text_append(char *text, const char *more);

int16_t algol_algolm_text_compare(const char *a, const char *b);

// images.c: numbers as they are printed. Each text lasts until the next call.
const char *algol_algolm_integer_image(int16_t value);
const char *algol_algolm_decimal_image(const AlgolmDecimal *value);

// show.c
void algol_algolm_show_decimals(void);

// console_output.c
void algol_algolm_new_line(void);
void algol_algolm_write(const char *text);
void algol_algolm_tab(int16_t count);

// console_input.c. When one of these, or a conversion of the field, returns false, the READ starts again.
void algol_algolm_begin_line(void);
bool algol_algolm_line_field(void);
bool algol_algolm_end_line(void);

// fields.c: the field that was read last, as a value. A bad number in a file is zero.
const char *algol_algolm_field_text(void);
bool algol_algolm_field_integer(int16_t *result);
bool algol_algolm_field_decimal(AlgolmDecimal *result);

// files.c. The files of all active blocks form a stack.

typedef struct AlgolmFile AlgolmFile;

// Pushes a file without a name. `record_size` is 0 for a sequential one.
AlgolmFile *algol_algolm_declare_file(int16_t record_size);
size_t algol_algolm_file_depth(void);

// Closes and pops files until `depth` are left.
void algol_algolm_close_files(size_t depth);

void algol_algolm_name_file(AlgolmFile *file, const char *name);
void algol_algolm_select_record(AlgolmFile *file, int16_t number);

void algol_algolm_begin_read(AlgolmFile *file);
bool algol_algolm_file_field(AlgolmFile *file); // false at the end of the file
void algol_algolm_end_read(AlgolmFile *file);

void algol_algolm_begin_write(AlgolmFile *file);
void algol_algolm_write_item(AlgolmFile *file, const char *text, bool quoted);
void algol_algolm_end_write(AlgolmFile *file);

#endif
