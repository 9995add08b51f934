// The runtime of Elliott 903 ALGOL. stdlib/elliott/environment.alg binds the procedures here; since Booleans are
// integers in that dialect, they pass as AlgolInteger.
#ifndef ALGOLC_RT_ELLIOTT_H
#define ALGOLC_RT_ELLIOTT_H

#include "data.h"
#include "elliott/telecode.h"
#include "platform.h"

// The number of a run-time error, for algol_fault.
#define ELLIOTT_ERROR(number) "elliott " #number

// The codes on a tape that are no characters.
enum { ELLIOTT_BLANK_TAPE = 0, ELLIOTT_HALT_CODE = 20, ELLIOTT_ERASE_CODE = 127 };

enum { ELLIOTT_TELETYPE = 3, ELLIOTT_PLOTTER = 5 };

// Where characters go.
typedef void (*ElliottPunch)(int character);

typedef enum { ELLIOTT_FREEPOINT, ELLIOTT_ALIGNED, ELLIOTT_SCALED } ElliottStyle;

typedef struct {
    ElliottStyle style;
    int digits; // in all, or for ELLIOTT_ALIGNED before the point
    int decimals; // for ELLIOTT_ALIGNED
} ElliottLayout;

typedef struct {
    const char *prefix;
    int digits;
    ElliottLayout layout;
    ElliottPunch punch;
    bool reads_teletype;
} ElliottSettings;

typedef struct {
    ElliottSettings global, local;
    bool is_unsigned, has_leading_zeros;
    bool is_920;
    const char *data; // what is left of the data after the program, or NULL if there were none
} ElliottRun;

// settings.c

extern ElliottRun algol_elliott;

// The local settings or the global ones.
ElliottSettings *algol_elliott_settings(AlgolInteger local);

// The punch that is standard output. It spells the 920's ten so.
#define ELLIOTT_920_TEN "º"
void algol_elliott_put(int character);

void algol_elliott_start(const char *heading, const char *data, const char *plot_name, AlgolInteger is_920);
void algol_elliott_begin_list(void);
void algol_elliott_prefix(AlgolInteger local, const char *text);
void algol_elliott_digits(AlgolInteger local, AlgolInteger digits);
void algol_elliott_freepoint(AlgolInteger local, AlgolInteger digits);
void algol_elliott_scaled(AlgolInteger local, AlgolInteger digits);
void algol_elliott_aligned(AlgolInteger local, AlgolInteger digits, AlgolInteger decimals);
void algol_elliott_reader(AlgolInteger local, AlgolInteger device);
void algol_elliott_unsigned(AlgolInteger on);
void algol_elliott_leading_zeros(AlgolInteger on);

// strings.c

// A string on its way to a punch. Start one with all else zero.
typedef struct {
    ElliottPunch punch;
    bool is_inner;
    int letter; // of the layout code that is being read, or 0
    long count;
} ElliottString;

// Takes the next character after the opening quote. Returns true if that closes the string.
bool algol_elliott_feed(ElliottString *string, int character);

void algol_elliott_put_string(ElliottPunch punch, const char *text);
void algol_elliott_print_string(const char *text);
void algol_elliott_check_string(const char *text);

// numbers.c

void algol_elliott_print_integer(AlgolInteger value);
void algol_elliott_print_real(AlgolReal value);
void algol_elliott_check_integer(AlgolInteger value);
void algol_elliott_check_real(AlgolReal value);

// reader.c

typedef struct {
    int buffer; // the latest character, with which a number or a string may begin
} ElliottReader;

extern ElliottReader algol_elliott_tape, algol_elliott_teletype;

static inline ElliottReader *algol_elliott_device(bool is_teletype) {
    return is_teletype ? &algol_elliott_teletype : &algol_elliott_tape;
}

// True if it reads the data that followed the program, and not standard input.
static inline bool algol_elliott_reads_data(const ElliottReader *reader) {
    return reader == &algol_elliott_tape && algol_elliott.data;
}

// Reads a character into the buffer and returns it; or leaves a space there, and returns ELLIOTT_HALT_CODE or
// ALGOL_END_OF_FILE.
int algol_elliott_get(ElliottReader *reader);

// The same where a character must come: passes halt codes, and fails at the end of the data.
int algol_elliott_need(ElliottReader *reader);

// An AlgolDataPeek whose source is a reader. Offset 0 is the byte that will be read next.
int algol_elliott_peek(void *reader, int offset);

// posix/place.c

#ifndef ALGOL_CPM

// Passes the note of origin at which the data stand: see ELLIOTT_ORIGIN_MARK.
void algol_elliott_pass_origin(void);

// Where the latest character stands, as algol_data_place says it.
const char *algol_elliott_place(const ElliottReader *reader);

#else

#define algol_elliott_pass_origin() ((void)0)
#define algol_elliott_place(reader) algol_data_place_at(NULL, 0)

#endif

// posix/doubts.c: warnings about numbers, which are called only if ALGOL_CHECKS_DATA

// What is known of the text before a number. Start with all zero.
typedef struct {
    int last; // the latest character
    char word[sizeof "NANS"]; // the start of the latest word: enough to tell NAN from a longer one
    size_t letters;
    bool has_minus, minus_is_stray; // a stray one has more than spaces after it
    bool has_point, point_is_stray;
    bool ends_in_letter;
} ElliottSkipped;

// Notes that the character in the buffer is skipped.
void algol_elliott_note_skipped(const ElliottReader *reader, ElliottSkipped *skipped);

// Call these when the buffer holds the first digit or the ten of a number, and when it holds the character after it.
void algol_elliott_doubt_start(const ElliottReader *reader, const ElliottSkipped *skipped);
void algol_elliott_doubt_end(ElliottReader *reader);

// read.c

AlgolReal algol_elliott_read(void);

// The same, but fails if the number cannot be rounded to an integer.
AlgolReal algol_elliott_read_for_integer(AlgolInteger greatest);

// characters.c

void algol_elliott_advance(AlgolInteger device);
AlgolInteger algol_elliott_decode(AlgolInteger device);
AlgolInteger algol_elliott_buffer(AlgolInteger device, const char *text);

// Each deals with one word of a packed string, and returns true if that is the last.
AlgolInteger algol_elliott_read_word(AlgolInteger is_first, AlgolInteger *word);
AlgolInteger algol_elliott_print_word(AlgolInteger is_first, AlgolInteger word);

// random.c

AlgolInteger algol_elliott_random(void);

// plotter.c

void algol_elliott_punch(AlgolInteger local, AlgolInteger device);
void algol_elliott_set_origin(AlgolInteger east, AlgolInteger turned);
void algol_elliott_move_pen(AlgolInteger x, AlgolInteger y);
void algol_elliott_draw_line(AlgolInteger x, AlgolInteger y);
void algol_elliott_way(AlgolInteger direction, AlgolInteger size);
void algol_elliott_centred_character(AlgolInteger number);

#endif
