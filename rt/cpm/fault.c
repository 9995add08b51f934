// Run-time errors. codegen/z80/messages.c turns each call of algol_fault and its like into calls of these.
#include "cpm/machine.h"
#include "text.h"

// A long message is cut, but keeps its error number. The two together must be countable in a byte.
enum { MESSAGE_ROOM = 120, ROOM_FOR_NUMBER = 20 };

void (*algol_after_fault)(void);
void *algol_recovery;
const char *algol_recovered_number;

static char message_so_far[MESSAGE_ROOM + ROOM_FOR_NUMBER];
static uint8_t length;

// algol_report_fatal would reuse the stack and the frames, in which are the variables to be shown.
void algol_report_with_sequel(const char *message) {
    void (*after)(void) = algol_after_fault;
    if (!after)
        algol_report_fatal(message);
    algol_after_fault = NULL; // it may fail too
    algol_report(message, "\r\nrun-time error");
    after();
    algol_bdos(BDOS_RETURN_CODE, CPM_FAILURE);
    algol_stop();
}

void algol_report_recoverable(const char *message, const char *number) {
    if (!algol_recovery)
        algol_report_with_sequel(message);
    algol_report(message, "\r\nrun-time error");
    algol_recovered_number = number;
    algol_jump = algol_recovery;
}

void algol_report_warning(const char *message) {
    algol_report(message, "\r\nrun-time warning");
}

static __attribute__((noinline)) void add(const char *text, uint8_t room) {
    for (; *text && length < room; text++)
        message_so_far[length++] = (uint8_t)*text < ' ' ? ' ' : *text;
}

void algol_message_text(const char *text) {
    add(text, MESSAGE_ROOM);
}

void algol_message_integer(long value) {
    char digits[ALGOL_INTEGER_ROOM];
    algol_message_text(algol_format_integer(digits, (AlgolInteger)value));
}

void algol_message_real(float value) {
    char text[ALGOL_INTEGER_ROOM];
    algol_format_real(text, value, 'g', 6);
    algol_message_text(text);
}

const char *algol_message_end(const char *number) {
    if (number && *number) {
        add(" [", sizeof message_so_far - 1);
        add(number, sizeof message_so_far - 1);
        add("]", sizeof message_so_far - 1);
    }
    message_so_far[length] = '\0';
    length = 0;
    return message_so_far;
}
