// The input and output library of KDF9 ALGOL. stdlib/kdf9/environment.alg says which procedure each function serves.
//
// A string holds its basic symbols in the underlined form, without layout and without its outer quotes.
#ifndef ALGOLC_RT_KDF9_KDF9_H
#define ALGOLC_RT_KDF9_KDF9_H

#include "array.h"
#include "data.h"
#include "kdf9/symbol.h"
#include "platform.h"

// The original's number for a failure.
#define KDF9_FAIL(number) "kdf9 " #number

// The KDF9's reals lie below this in size.
#define KDF9_REAL_LIMIT 0x1p127F

// device.c

typedef enum { KDF9_CONSOLE, KDF9_PUNCH, KDF9_READER, KDF9_PRINTER, KDF9_TAPE_DECK } Kdf9DeviceKind;

typedef struct {
    int number;
    Kdf9DeviceKind kind;
    bool is_open;
    bool is_shifted; // the case that `char out` has set
    int column;
    AlgolFile *file; // where its characters go
} Kdf9Device;

enum { KDF9_FAILURE_STREAM = 30, KDF9_FIRST_TAPE_DECK = 100, KDF9_TAPE_DECKS = 8 };
enum { KDF9_DEVICE_NUMBERS = KDF9_FIRST_TAPE_DECK + KDF9_TAPE_DECKS };

// Each finds a device, or fails. The last two also want it open, and make it ready for characters.
Kdf9Device *algol_kdf9_device(AlgolInteger number);
Kdf9Device *algol_kdf9_writer(AlgolInteger number);
Kdf9Device *algol_kdf9_reader(AlgolInteger number);

// Must be called when a device changes so that those two would have something to do again.
void algol_kdf9_unready(AlgolInteger number);

void algol_kdf9_open(AlgolInteger device);
void algol_kdf9_close(AlgolInteger device);
void algol_kdf9_require_closed(void);

// output.c

// Besides the basic symbols, algol_kdf9_put takes this.
enum { KDF9_NEW_PAGE = KDF9_SYMBOL_COUNT };

void algol_kdf9_put(Kdf9Device *device, int symbol);
void algol_kdf9_put_many(Kdf9Device *device, int symbol, AlgolInteger count);
void algol_kdf9_put_symbols(Kdf9Device *device, const char *string); // each as it is, without editing
void algol_kdf9_put_spelling(Kdf9Device *device, const char *characters); // whether or not they are symbols
void algol_kdf9_end_line(Kdf9Device *device); // unless it is empty

// Writes a text symbol by symbol, and obeys the editing letters in it. Start with the device alone set.
typedef struct {
    Kdf9Device *device;
    bool in_quotes;
    AlgolInteger count;
} Kdf9Editor;
void algol_kdf9_edit(Kdf9Editor *editor, int symbol);

void algol_kdf9_write_text(AlgolInteger device, const char *string);
void algol_kdf9_repeat(AlgolInteger device, AlgolInteger symbol, AlgolInteger count);
void algol_kdf9_gap(AlgolInteger device, AlgolInteger length);
void algol_kdf9_write_boolean(AlgolInteger device, bool truth);
void algol_kdf9_out_symbol(AlgolInteger device, AlgolInteger symbol);

// layout.c

enum { KDF9_WIDEST_FIELD = 40 };

// What a layout string says. A sign is KDF9_PLUS, KDF9_MINUS, KDF9_NOT_EQUAL, or 0 for none.
typedef struct {
    bool is_valid;
    int leading_spaces;
    int sign;
    char field[KDF9_WIDEST_FIELD + 1]; // 'd' for each digit, with 's' and '.'
    bool suppresses_zeros;
    int whole_places, fraction_places;
    int figures; // how many of the places are significant
    int exponent_sign; // 0 if there is no exponent
    bool has_semicolon;
    int newlines;
    bool has_new_page;
} Kdf9Layout;

Kdf9Layout algol_kdf9_parse_layout(const char *string);
AlgolInteger algol_kdf9_format(const char *string);
const Kdf9Layout *algol_kdf9_layout_of(AlgolInteger format);

// number.c

void algol_kdf9_put_number(Kdf9Device *device, const Kdf9Layout *layout, AlgolReal x);
void algol_kdf9_write(AlgolInteger device, AlgolInteger format, AlgolReal x);
void algol_kdf9_output(AlgolInteger device, AlgolReal x);

// data.c: the console and the readers share one source of data; each magnetic tape is another.

// Chooses the source that the functions below read. `tape` is the file of a tape deck.
void algol_kdf9_select_source(const Kdf9Device *device, AlgolFile *tape);

// Forgets what has been read ahead from a magnetic tape.
void algol_kdf9_reset_source(const Kdf9Device *deck);

// If `data` holds nothing but layout and end messages, standard input takes its place.
void algol_kdf9_set_data(const char *data, AlgolInteger form);

// Where those data begin.
void algol_kdf9_set_data_place(const char *file, AlgolInteger line);

// The line of the next symbol, for messages.
const char *algol_kdf9_place(void);
static inline const char *kdf9_place(void) {
    return ALGOL_CHECKS_DATA ? algol_kdf9_place() : "the data";
}

// The text from the symbol that was last peeked at, at least to the end of its line or for some dozens of bytes.
const char *algol_kdf9_text_ahead(void);

// The next symbol, which may be an end message or KDF9_END_OF_TEXT. It stays until algol_kdf9_pass is called.
int algol_kdf9_peek(void);
void algol_kdf9_pass(void);

// The same for one character, which is 0 at the end.
uint32_t algol_kdf9_peek_character(void);

// Drops the rest of the readers' data up to the next end message, if any have been read since the last.
void algol_kdf9_drop_message(void);

// Fails because there are no more data.
_Noreturn void algol_kdf9_data_exhausted(const char *wanted);

// input.c

int algol_kdf9_peek_printing(void); // passes layout first
AlgolReal algol_kdf9_read_number(bool may_pass_end_message);
AlgolReal algol_kdf9_read(AlgolInteger device);
bool algol_kdf9_read_boolean(AlgolInteger device);
AlgolInteger algol_kdf9_in_symbol(AlgolInteger device);
void algol_kdf9_copy_text(AlgolInteger from, AlgolInteger to, const char *delimiters);

// character.c

AlgolInteger algol_kdf9_char_in(AlgolInteger device);
void algol_kdf9_char_out(AlgolInteger device, AlgolInteger code);

// array_text.c

void algol_kdf9_read_array(AlgolInteger device, AlgolArray *array, const char *name);
void algol_kdf9_write_array(AlgolInteger device, AlgolInteger format, AlgolInteger rank, const AlgolArray *array,
                            const char *name);

// tape.c

void algol_kdf9_find(AlgolInteger device, const char *label);
void algol_kdf9_write_binary(AlgolInteger device, const AlgolArray *array, const char *name);
void algol_kdf9_read_binary(AlgolInteger device, AlgolArray *array, const char *name);
void algol_kdf9_interchange(AlgolInteger device);
void algol_kdf9_rewind(AlgolInteger device);
void algol_kdf9_skip(AlgolInteger device, AlgolInteger count);
void algol_kdf9_data_skip(AlgolInteger device);
bool algol_kdf9_at_start(AlgolInteger device);
bool algol_kdf9_near_end(AlgolInteger device);
AlgolFile *algol_kdf9_tape_for_text(const Kdf9Device *deck, bool writes);
void algol_kdf9_release_tape(const Kdf9Device *deck);

// test.c

AlgolInteger algol_kdf9_test(AlgolInteger level);

// trace.c: the three for values give back what they get.

enum { KDF9_NAMES_LEVEL = 9, KDF9_VALUES_LEVEL = 10 };
extern AlgolInteger algol_kdf9_test_level;

void algol_kdf9_trace_name(const char *name);
AlgolInteger algol_kdf9_trace_integer(AlgolInteger value);
AlgolReal algol_kdf9_trace_real(AlgolReal value);
bool algol_kdf9_trace_boolean(bool value);

// word.c: for User Code. A 48-bit word is held with its sign extended.

int64_t algol_kdf9_word_of_real(AlgolReal x);
AlgolReal algol_kdf9_real_of_word(int64_t word);
int64_t algol_kdf9_upper_product(int64_t a, int64_t b); // without its last 47 bits

// plotter.c: for User Code too. Claiming gives the number of a buffer.

int64_t algol_kdf9_claim(int64_t type, const char *plot_name);
void algol_kdf9_release(int64_t buffer);

// Obeys the last character of the word, or all eight.
void algol_kdf9_send(int64_t buffer, int64_t word, bool is_packed);

// posix/machine.c, cpm/machine.c

// An empty file for reading and writing that goes when it is closed; NULL if there can be none.
AlgolFile *algol_kdf9_scratch_file(void);

// The processor time used, or the time since the first such call, in seconds with 24 bits of fraction.
int64_t algol_kdf9_clock(bool processor_time);

// For the library's own strings.
static inline int kdf9_next_symbol(const char **string) {
    return algol_kdf9_read_symbol(string, KDF9_UNDERLINED);
}

static inline bool kdf9_is_same_text(const char *a, const char *b) {
    for (; *a && *a == *b; a++)
        b++;
    return *a == *b;
}

#endif
