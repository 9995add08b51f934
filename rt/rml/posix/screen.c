// The screen of the 380Z: 40 by 24 cells, each a character or 2 by 3 dots, which Unicode's Braille patterns match.
//
// A terminal is drawn on as the program runs, with the console's text scrolling below the picture. Any other output
// gets the picture as lines of text, when the screen is cleared or the run ends.
#include "rml/posix/host.h"
#include "text.h"

#include <stdio.h>
#include <string.h>
#include <time.h>

enum { COLUMNS = 40, ROWS = 24, TEXT_ROWS = 4, DOTS_ACROSS = 2, DOTS_UP = 3, EMT_GRAPHICS = 13, EMT_SCROLL = 14 };

typedef struct {
    uint8_t character; // 0 if the cell holds dots
    uint8_t dots; // as in Braille: down the left column, then down the right
    bool is_dim;
} Cell;

static Cell cells[ROWS][COLUMNS]; // from the top
static AlgolInteger cursor_x = COLUMNS, cursor_y; // of stream 11

static void say(const char *text) {
    algol_put_text(algol_standard_output(), text);
}

static bool is_live(void) {
    static bool has_asked, answer;
    if (!has_asked)
        answer = algol_is_terminal(algol_standard_output());
    has_asked = true;
    return answer;
}

static bool is_blank(const Cell *cell) {
    return cell->dots == 0 && cell->character <= ' ';
}

static void say_cell(const Cell *cell) {
    if (cell->dots != 0)
        say((char[]){'\xE2', '\xA0', (char)(0x80 | cell->dots), '\0'});
    else if (is_blank(cell))
        say(" ");
    else
        say((char[]){(char)(cell->character < 0x7F ? cell->character : '#'), '\0'});
}

static int used_width(int row) {
    int width = COLUMNS;
    while (width > 0 && is_blank(&cells[row][width - 1]))
        width--;
    return width;
}

static void print_picture(void) {
    int height = is_live() ? 0 : ROWS;
    while (height > 0 && used_width(height - 1) == 0)
        height--;
    for (int row = 0; row < height; row++) {
        for (int column = 0; column < used_width(row); column++)
            say_cell(&cells[row][column]);
        say("\n");
    }
}

static void clear(void) {
    print_picture();
    memset(cells, 0, sizeof cells);
    if (!is_live())
        return;
    algol_rml_terminal_set_farewell("\0337\033[r\0338");
    say("\033[2J\033[21r\033[21H");
}

// The origin is four rows up. NULL if the place is off the screen.
static Cell *cell_at(AlgolInteger x, AlgolInteger y) {
    bool has_column = x >= 0 && x < COLUMNS;
    bool has_row = y >= -TEXT_ROWS && y < ROWS - TEXT_ROWS;
    return has_column && has_row ? &cells[ROWS - TEXT_ROWS - 1 - y][x] : NULL;
}

static void set_cell_at_cursor(Cell cell) {
    *cell_at(cursor_x, cursor_y) = cell;
    if (!is_live())
        return;
    char move[32];
    snprintf(move, sizeof move, "\0337\033[%d;%dH%s", (int)(ROWS - TEXT_ROWS - cursor_y), (int)cursor_x + 1,
             cell.is_dim ? "\033[2m" : "");
    say(move);
    say_cell(&cell);
    say("\033[m\0338");
    algol_flush(algol_standard_output());
}

static int get(int stream) {
    (void)stream;
    const Cell *cell = cell_at(cursor_x, cursor_y);
    if (!cell)
        return RML_END_MARK;
    cursor_x++;
    if (cell->dots != 0)
        return (cell->is_dim ? 0x80 : 0xC0) | cell->dots;
    return cell->character != 0 ? cell->character : ' ';
}

// A code with its top bit set stands for dots, so that what `get` gives can be written back.
static Cell cell_for(uint8_t code) {
    return code < 0x80 ? (Cell){.character = code} : (Cell){.dots = code & 0x3F, .is_dim = code < 0xC0};
}

static bool put(int stream, uint8_t byte) {
    (void)stream;
    if (cell_at(cursor_x, cursor_y)) {
        set_cell_at_cursor(cell_for(byte));
        cursor_x++;
    }
    return true;
}

static void begin_drawing(void) {
    static const RmlDevice device = {get, put, clear};
    static AlgolFinisher finisher = {.function = print_picture};
    if (algol_rml_screen)
        return;
    algol_rml_screen = &device;
    algol_at_finish(&finisher);
    clear();
}

void algol_rml_chpos(AlgolInteger x, AlgolInteger y) {
    begin_drawing();
    cursor_x = x;
    cursor_y = y;
}

void algol_rml_point(AlgolInteger x, AlgolInteger y, AlgolInteger intensity) {
    y += TEXT_ROWS * DOTS_UP;
    algol_rml_chpos(x < 0 || y < 0 ? -1 : x / DOTS_ACROSS, y / DOTS_UP - TEXT_ROWS);
    const Cell *old = cell_at(cursor_x, cursor_y);
    if (!old)
        return;
    uint8_t dot = (uint8_t)(1 << (x % DOTS_ACROSS * DOTS_UP + DOTS_UP - 1 - y % DOTS_UP));
    if (intensity > 2)
        set_cell_at_cursor(cell_for((uint8_t)intensity));
    else if (intensity > 0)
        set_cell_at_cursor((Cell){.dots = old->dots | dot, .is_dim = intensity == 1});
    else
        set_cell_at_cursor((Cell){.dots = old->dots & (uint8_t)~dot, .is_dim = old->is_dim});
}

AlgolInteger algol_rml_emt(AlgolInteger number) {
    if (number == EMT_GRAPHICS && algol_rml_screen)
        clear();
    else if (number == EMT_GRAPHICS)
        begin_drawing();
    else if (number == EMT_SCROLL && algol_rml_screen && is_live())
        say("\0337\033[r\0338");
    return 0;
}

// There is nobody to wait for unless the output is watched.
void algol_rml_wait(AlgolInteger hundredths) {
    if (!is_live() || hundredths <= 0)
        return;
    algol_flush(algol_standard_output());
    nanosleep(&(struct timespec){hundredths / 100, hundredths % 100 * 10000000}, NULL);
}
