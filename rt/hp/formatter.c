// Interprets a format as the transfer runs, so that a mistake in it shows only when it is reached.
#include "hp/hp.h"
#include "memo.h"
#include "quick.h"

static _Noreturn void refuse_item(const HpTransfer *t, int error, const char *problem) {
    enum { SHOWN = 20 }; // characters: enough to find the item by
    char shown[SHOWN + 1];
    int length = 0;
    for (const char *at = t->item.start; at < t->next && length < SHOWN; at++)
        shown[length++] = *at;
    shown[length] = '\0';
    algol_fault(HP_FORMAT_ERROR, "format error %d at '%s': %s", error, shown, problem);
}

static void write_text(HpTransfer *t) {
    const HpItem *item = &t->item;
    if (ALGOL_HAS_SHORT_WAYS && item->count == 1 && item->width <= HP_LONGEST_RECORD - t->record.length) {
        __builtin_memcpy(t->record.bytes + t->record.length, item->text, (size_t)item->width);
        t->record.length += item->width;
        return;
    }
    for (int round = 0; round < item->count && t->record.length < HP_LONGEST_RECORD; round++)
        for (int i = 0; i < item->width; i++)
            algol_hp_put(&t->record, item->text[i], 1);
}

// The compiler keeps every format in memory that may be written.
static void read_into_format(HpTransfer *t) {
    char *text = (char *)t->item.text;
    for (int i = 0; i < t->item.width; i++) {
        text[i] = algol_hp_take(t);
        if (text[i] == '\0')
            text[i] = ' ';
    }
}

static void skip_columns(HpTransfer *t, long count) {
    t->column = count < t->record.length - t->column ? t->column + (int)count : t->record.length;
}

static void edit(HpTransfer *t) {
    const HpItem *item = &t->item;
    bool writes = t->mode == HP_WRITE_FORMATTED;
    if (item->kind == HP_NEW_RECORD)
        for (int i = 0; i < item->count; i++)
            algol_hp_next_record(t);
    else if (writes && item->kind == HP_BLANKS)
        algol_hp_put(&t->record, ' ', item->count);
    else if (writes)
        write_text(t);
    else if (item->kind == HP_HOLLERITH)
        read_into_format(t);
    else
        skip_columns(t, item->kind == HP_BLANKS ? item->count : (long)item->count * item->width);
}

// algol_hp_format_item, with a memo for each place. A format stays where it is, and input changes only the text of its
// Hollerith items, which no item holds a copy of.
__attribute__((always_inline)) static inline const char *read_item(const char *at, HpItem *item) {
    typedef struct {
        HpItem item;
        const char *next;
    } Memo;
    Memo *memo = algol_find_memo(at, ALGOL_MEMO_OF_HP_ITEM);
    if (memo) {
        *item = memo->item;
        return memo->next;
    }
    const char *next = algol_hp_format_item(at, item);
    memo = algol_add_memo(at, ALGOL_MEMO_OF_HP_ITEM, sizeof *memo);
    if (memo)
        *memo = (Memo){*item, next};
    return next;
}

void algol_hp_run_format(HpTransfer *t) {
    HpItem *item = &t->item;
    for (;;) {
        t->next = read_item(t->next, item);
        if (item->problem)
            refuse_item(t, item->error, item->problem);
        if (hp_is_field(item) || (item->kind == HP_CLOSE && t->rounds == 0))
            return;
        if (item->kind == HP_OPEN) {
            if (t->rounds > 0)
                refuse_item(t, 2, "a group cannot stand inside another");
            t->group = item->start;
            t->rounds = item->count;
        } else if (item->kind != HP_CLOSE) {
            edit(t);
        } else if (--t->rounds > 0) {
            t->next = read_item(t->group, item);
        }
    }
}

void algol_hp_find_field(HpTransfer *t) {
    if (!hp_is_field(&t->item)) {
        algol_hp_next_record(t);
        t->next = t->group;
        algol_hp_run_format(t);
    }
    if (!hp_is_field(&t->item))
        algol_fault(HP_FORMAT_ERROR, "the list goes on, but the part of the format that repeats has no field for it");
    if (t->item.kind == HP_FIELD_E && t->item.width <= HP_EXPONENT_WIDTH && t->mode == HP_WRITE_FORMATTED)
        refuse_item(t, 1, "an E field for output needs a width of at least 5");
}
