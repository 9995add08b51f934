// The lists from which `input` and `output` take their entries:
//
//     list = entry { "," entry };  entry = [ device ":" | [ drive ":" ] name [ "." extension ] ] [ "[" switches "]" ]
#include "ascii.h"
#include "rml/rml.h"

// The 16 bytes at `swlist` hold the switches, a zero, and the default extension.
enum { MOST_SWITCHES = 12, DEFAULT_EXTENSION = MOST_SWITCHES + 1 };
enum { FOR_INPUT = 1, FOR_OUTPUT = 2 };

typedef struct {
    char text[RML_LINE_ROOM + 1]; // in capitals and without blanks
    uint8_t next;
    uint8_t drive; // the last one named, which holds for the entries after it
} List;

static const struct {
    char name[4];
    uint8_t stream, directions;
} devices[] = {
    {"NL", 0, FOR_INPUT | FOR_OUTPUT},
    {"TI", 1, FOR_INPUT},
    {"VT", 1, FOR_OUTPUT},
    {"TTY", 2, FOR_INPUT | FOR_OUTPUT},
    {"LP", 3, FOR_OUTPUT},
    {"CON", 4, FOR_INPUT | FOR_OUTPUT},
    {"RDR", 5, FOR_INPUT},
    {"PUN", 5, FOR_OUTPUT},
    {"LST", 6, FOR_OUTPUT},
    {"TIB", 7, FOR_INPUT | FOR_OUTPUT},
};

static List inputs, outputs;

// Fills a list from stream 7, from `at` up to the character `end`. Returns the place where it stopped.
static uint8_t take(List *list, uint8_t at, char end) {
    uint8_t length = 0;
    for (; at < algol_rml_line.length && algol_rml_line.text[at] != end; at++) {
        uint8_t c = (uint8_t)algol_rml_line.text[at];
        if (c > ' ')
            list->text[length++] = ascii_capital((char)c);
    }
    list->text[length] = '\0';
    list->next = list->drive = 0;
    return at;
}

void algol_rml_take_lists(void) {
    uint8_t at = take(&outputs, 0, '=');
    if (at < algol_rml_line.length)
        take(&inputs, at + 1, '\r');
}

void algol_rml_take_inputs(void) {
    take(&inputs, 0, '\r');
}

void algol_rml_forget_lists(void) {
    inputs.text[0] = outputs.text[0] = '\0';
    inputs.next = outputs.next = 0;
}

static bool accept(List *list, char c) {
    bool is_there = list->text[list->next] == c;
    if (is_there)
        list->next++;
    return is_there;
}

static bool is_name_character(char c) {
    return (c >= 'A' && c <= 'Z') || ascii_is_digit(c) || c == '$' || c == '?';
}

// Reads up to `room` characters of a name, fills the rest with blanks, and returns how many there were.
static uint8_t read_word(List *list, char *word, uint8_t room) {
    uint8_t length = 0;
    for (; length < room && is_name_character(list->text[list->next]); length++)
        word[length] = list->text[list->next++];
    for (uint8_t i = length; i < room; i++)
        word[i] = ' ';
    return length;
}

void algol_rml_give_default_extension(AlgolFileName *name) {
    RmlAddress from = (RmlAddress)(algol_rml_swlist() + DEFAULT_EXTENSION);
    for (uint8_t i = CPM_STEM_LENGTH; i < (uint8_t)CPM_NAME_LENGTH; i++) {
        uint8_t c = *algol_rml_at(from);
        if (c != 0)
            from++;
        name->letters[i] = (char)(c == 0 ? ' ' : ascii_capital((char)c));
    }
}

static int find_device(const char *word, bool is_output) {
    for (size_t d = 0; d < sizeof devices / sizeof *devices; d++) {
        uint8_t i = 0;
        while (devices[d].name[i] && devices[d].name[i] == word[i])
            i++;
        if (devices[d].name[i] || word[i] != ' ')
            continue;
        if (devices[d].directions & (is_output ? FOR_OUTPUT : FOR_INPUT))
            return devices[d].stream;
        RML_FAULT(27, "the device %s: cannot be used for %s", devices[d].name, is_output ? "output" : "input");
        break;
    }
    return RML_BAD_ENTRY;
}

static int read_device_or_file(List *list, bool is_output, AlgolFileName *name) {
    uint8_t length = read_word(list, name->letters, CPM_STEM_LENGTH);
    if (length == 0)
        return 0;
    if (accept(list, ':')) {
        if (length > 1 || name->letters[0] < 'A' || name->letters[0] > 'P')
            return find_device(name->letters, is_output);
        list->drive = (uint8_t)(name->letters[0] - 'A' + 1);
        if (read_word(list, name->letters, CPM_STEM_LENGTH) == 0)
            return RML_BAD_ENTRY;
    }
    name->drive = list->drive;
    bool has_extension = accept(list, '.');
    if (has_extension)
        read_word(list, name->letters + CPM_STEM_LENGTH, CPM_NAME_LENGTH - CPM_STEM_LENGTH);
    if (!has_extension || algol_rml_modes.forces_extension)
        algol_rml_give_default_extension(name);
    return RML_FIRST_FILE;
}

// The TRS-80 has no square brackets, and takes angle brackets for them.
static bool read_switches(List *list, RmlEntry *entry) {
    RmlAddress to = (RmlAddress)algol_rml_swlist();
    char closer = '\0';
    if (accept(list, '['))
        closer = ']';
    else if (accept(list, '<'))
        closer = '>';
    entry->in_blocks = entry->may_modify = false;
    for (uint8_t count = 0; closer && count < MOST_SWITCHES; count++) {
        char c = list->text[list->next];
        if (c == closer || c == ',' || c == '\0')
            break;
        list->next++;
        entry->in_blocks |= c == 'B';
        entry->may_modify |= c == 'M';
        *algol_rml_at(to++) = (uint8_t)c;
    }
    *algol_rml_at(to) = 0;
    return !closer || accept(list, closer);
}

int algol_rml_next_entry(bool is_output, RmlEntry *entry) {
    List *list = is_output ? &outputs : &inputs;
    if (list->text[list->next] == '\0')
        return RML_FAILED;
    int stream = read_device_or_file(list, is_output, &entry->name);
    if (!read_switches(list, entry))
        stream = RML_BAD_ENTRY;
    for (; list->text[list->next] != '\0' && !accept(list, ','); list->next++)
        stream = RML_BAD_ENTRY;
    return stream;
}
