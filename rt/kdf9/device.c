// The devices by their numbers, and whether they are open.
#include "kdf9/source.h"
#include "kdf9/writer.h"

static Kdf9Device devices[] = {
    {.number = KDF9_FAILURE_STREAM, .kind = KDF9_PRINTER, .is_open = true},
    {.number = 0, .kind = KDF9_CONSOLE, .is_open = true},
    {.number = 10, .kind = KDF9_PUNCH},
    {.number = 11, .kind = KDF9_PUNCH},
    {.number = 17, .kind = KDF9_PUNCH},
    {.number = 20, .kind = KDF9_READER},
    {.number = 21, .kind = KDF9_READER},
    {.number = 31, .kind = KDF9_PRINTER},
    {.number = 37, .kind = KDF9_PRINTER},
    {.number = 70, .kind = KDF9_PRINTER},
    {.number = 100, .kind = KDF9_TAPE_DECK},
    {.number = 101, .kind = KDF9_TAPE_DECK},
    {.number = 102, .kind = KDF9_TAPE_DECK},
    {.number = 103, .kind = KDF9_TAPE_DECK},
    {.number = 104, .kind = KDF9_TAPE_DECK},
    {.number = 105, .kind = KDF9_TAPE_DECK},
    {.number = 106, .kind = KDF9_TAPE_DECK},
    {.number = 107, .kind = KDF9_TAPE_DECK},
};

enum { DEVICE_COUNT = sizeof devices / sizeof devices[0] };

Kdf9Device *algol_kdf9_ready_writers[KDF9_DEVICE_NUMBERS];
Kdf9Source *algol_kdf9_ready_readers[KDF9_DEVICE_NUMBERS];

void algol_kdf9_unready(AlgolInteger number) {
    if (!ALGOL_HAS_SHORT_WAYS)
        return;
    algol_kdf9_ready_writers[number] = NULL;
    algol_kdf9_ready_readers[number] = NULL;
}

Kdf9Device *algol_kdf9_device(AlgolInteger number) {
    for (size_t i = 0; i < DEVICE_COUNT; i++)
        if (devices[i].number == number)
            return &devices[i];
    for (AlgolInteger rest = number; rest > 0; rest /= 10)
        if (rest % 10 >= 8)
            algol_fault(KDF9_FAIL(122), "there is no device %ld: device numbers are octal", (long)number);
    algol_fault(KDF9_FAIL(125), "there is no device %ld", (long)number);
}

static Kdf9Device *for_characters(AlgolInteger number) {
    Kdf9Device *device = algol_kdf9_device(number);
    if (!device->is_open)
        algol_fault(KDF9_FAIL(152), "device %d is not open", device->number);
    return device;
}

Kdf9Device *algol_kdf9_writer(AlgolInteger number) {
    Kdf9Device *device = for_characters(number);
    if (device->kind == KDF9_READER)
        algol_fault(KDF9_FAIL(161), "device %d is a reader, and cannot be written to", device->number);
    device->file = device->kind == KDF9_TAPE_DECK ? algol_kdf9_tape_for_text(device, true) : algol_standard_output();
    if (ALGOL_HAS_SHORT_WAYS)
        algol_kdf9_ready_writers[number] = device;
    return device;
}

Kdf9Device *algol_kdf9_reader(AlgolInteger number) {
    Kdf9Device *device = for_characters(number);
    if (device->kind == KDF9_PUNCH || device->kind == KDF9_PRINTER)
        algol_fault(KDF9_FAIL(153), "device %d is for output, and cannot be read from", device->number);
    algol_kdf9_select_source(device, device->kind == KDF9_TAPE_DECK ? algol_kdf9_tape_for_text(device, false) : NULL);
    return device;
}

static bool is_always_open(const Kdf9Device *device) {
    return device->number == KDF9_FAILURE_STREAM || device->kind == KDF9_CONSOLE;
}

void algol_kdf9_open(AlgolInteger device) {
    Kdf9Device *found = algol_kdf9_device(device);
    if (found->kind == KDF9_TAPE_DECK)
        algol_fault(KDF9_FAIL(123), "device %d is a magnetic tape: claim it with find, not open", found->number);
    if (found->is_open && !is_always_open(found))
        algol_fault(KDF9_FAIL(121), "device %d is already open", found->number);
    found->is_open = true;
}

void algol_kdf9_close(AlgolInteger device) {
    Kdf9Device *found = algol_kdf9_device(device);
    if (found->number == KDF9_FAILURE_STREAM)
        return;
    if (found->kind == KDF9_CONSOLE)
        algol_fault(KDF9_FAIL(149), "device 0, the console, cannot be closed");
    if (!found->is_open)
        algol_fault(KDF9_FAIL(149), "device %d is closed, but is not open", found->number);
    found->is_open = found->is_shifted = false;
    algol_kdf9_unready(device);
    if (found->kind == KDF9_READER)
        algol_kdf9_drop_message();
    else if (found->kind == KDF9_TAPE_DECK)
        algol_kdf9_release_tape(found);
    else
        algol_kdf9_end_line(found);
    found->column = 0;
}

void algol_kdf9_require_closed(void) {
    for (size_t i = 0; i < DEVICE_COUNT; i++)
        if (devices[i].is_open && !is_always_open(&devices[i]))
            algol_fault(KDF9_FAIL(87), "device %d is still open at the end of the program", devices[i].number);
}
