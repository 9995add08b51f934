// Keeps the pointer of a data set in step with its file.
//
// A line that is shorter than a record reads as if blanks filled it, and a longer one as one long record. Whether a
// data set is being read or written is its channel's state. While the channel is closed the pointer moves freely, and
// the next transfer finds that place in the file; going back is therefore no more than closing the channel.
#include "algol60/os360.h"
#include "data.h"
#include "utf8.h"

enum { CARD = 80, PRINTED_LINE = 120, USUAL_DELIMITER = 2 };

AlgolDataSet algol_60_data_sets[ALGOL_60_CHANNELS + 2];

static void finish(void) {
    AlgolDataSet *end = algol_60_data_sets + sizeof algol_60_data_sets / sizeof *algol_60_data_sets;
    for (AlgolDataSet *set = algol_60_data_sets; set < end; set++)
        if (set->at.column > 0 && algol_60_direction(set->number) == ALGOL_60_WRITING)
            algol_60_next_record(set);
}

AlgolDataSet *algol_60_data_set(AlgolInteger number) {
    static AlgolFinisher finisher;
    if (!finisher.function) {
        finisher.function = finish;
        algol_at_finish(&finisher);
    }
    bool is_of_job = algol_60_is_job_channel(number);
    if (!is_of_job && (number < 0 || number >= ALGOL_60_CHANNELS))
        algol_fault(NULL, "there is no data set %ld: they run from 0 to 15", (long)number);
    AlgolDataSet *set = &algol_60_data_sets[is_of_job ? number - ALGOL_60_JOB_INPUT + ALGOL_60_CHANNELS : number];
    if (set->record_length == 0) {
        set->number = number;
        set->record_length = number == 1 || number == ALGOL_60_JOB_OUTPUT ? PRINTED_LINE : CARD;
        set->delimiter = number == ALGOL_60_JOB_INPUT ? 1 : USUAL_DELIMITER; // Edinburgh's data have single blanks
    }
    return set;
}

size_t algol_60_character_bytes(const char *text) {
    size_t count = (uint8_t)*text >= 0xC0 ? 1 + (size_t)utf8_bytes_after((uint8_t)*text) : 1;
    for (size_t i = 1; i < count; i++)
        if (((uint8_t)text[i] & 0xC0) != 0x80)
            return 1;
    return count;
}

static bool is_before(AlgolRecordPlace a, AlgolRecordPlace b) {
    return a.record < b.record || (a.record == b.record && a.column < b.column);
}

// Input

int algol_60_look(AlgolDataSet *set, int (*get)(AlgolFile *file)) {
    if (!set->has_next)
        set->next = get(set->file);
    set->has_next = true;
    bool line_has_ended = set->next == '\n' || (set->next == ALGOL_END_OF_FILE && set->at.column > 0);
    return line_has_ended ? ' ' : set->next;
}

static bool is_at_line_end(AlgolDataSet *set) {
    if (!ALGOL_HAS_SHORT_WAYS || !set->has_next)
        algol_60_look(set, algol_get_data);
    return set->next == '\n' || set->next == ALGOL_END_OF_FILE;
}

static void skip_record(AlgolDataSet *set) {
    while (!is_at_line_end(set))
        set->has_next = false;
    set->has_next = set->next == ALGOL_END_OF_FILE; // a terminal gives that only once
    set->at = (AlgolRecordPlace){set->at.record + 1, 0};
}

bool algol_60_pass(AlgolDataSet *set) {
    if (!is_at_line_end(set))
        set->has_next = false;
    if (++set->at.column < set->record_length || !is_at_line_end(set))
        return true;
    skip_record(set);
    return false;
}

bool algol_60_pass_padding(AlgolDataSet *set) {
    bool is_padding = set->has_next && set->next == '\n';
    if (is_padding)
        skip_record(set);
    return is_padding;
}

// Stops at the end of the file.
static void skip_to(AlgolDataSet *set, AlgolRecordPlace target) {
    while (is_before(set->at, target) && algol_60_look(set, algol_get_text) != ALGOL_END_OF_FILE) {
        if (set->at.record < target.record)
            skip_record(set);
        else
            algol_60_pass(set);
    }
}

// Output

static void end_record(AlgolDataSet *set) {
    algol_put(set->file, '\n');
    set->at = (AlgolRecordPlace){set->at.record + 1, 0};
    if (set->section_length > 0 && set->at.record % set->section_length == 0)
        algol_put(set->file, '\f');
}

size_t algol_60_put_character(AlgolDataSet *set, const char *text) {
    size_t count = algol_60_character_bytes(text);
    if (*text != '\n')
        algol_write(set->file, text, count);
    if (*text == '\n' || ++set->at.column >= set->record_length)
        end_record(set);
    return count;
}

static void fill_to(AlgolDataSet *set, AlgolRecordPlace target) {
    while (is_before(set->at, target))
        algol_60_put_character(set, set->at.record < target.record ? "\n" : " ");
}

// Changes of direction

// Closes the channel, and leaves the pointer where it is.
static void release(AlgolDataSet *set) {
    AlgolRecordPlace at = set->at;
    if (algol_60_direction(set->number) == ALGOL_60_WRITING && at.column > 0)
        algol_put(algol_60_output(set->number), '\n');
    algol_60_close_file(set->number);
    set->has_next = false;
}

// Input straight after output starts from the beginning, as it does on a channel.
AlgolDataSet *algol_60_reading(AlgolInteger number) {
    if (algol_60_ready_set(number, false))
        return algol_60_ready_set(number, false);
    AlgolDataSet *set = algol_60_data_set(number == ALGOL_60_JOB_OUTPUT ? ALGOL_60_JOB_INPUT : number);
    Algol60Direction direction = algol_60_direction(set->number);
    AlgolRecordPlace target = set->at;
    if (direction == ALGOL_60_WRITING && algol_60_can_turn(number)) {
        release(set);
        target = (AlgolRecordPlace){0};
    }
    set->file = algol_60_input(set->number);
    set->is_open = set->has_contents = true;
    if (direction != ALGOL_60_READING) {
        set->at = (AlgolRecordPlace){0};
        set->has_next = false;
        skip_to(set, target);
    }
    return set;
}

// Reads the file as far as the pointer, and returns the place that the text reaches.
static AlgolRecordPlace read_up_to_pointer(AlgolDataSet *set, AlgolRoom *text) {
    AlgolRecordPlace reached = {0};
    AlgolFile *file = algol_60_input(set->number);
    for (int c = algol_get_text(file); c != ALGOL_END_OF_FILE; c = algol_get_text(file)) {
        bool is_continuation = (c & 0xC0) == 0x80;
        bool ends_last_line = c == '\n' && reached.record == set->at.record;
        if (ends_last_line || (!is_continuation && !is_before(reached, set->at)))
            break;
        *(char *)algol_60_take_room(text, 1) = (char)c;
        if (c == '\n')
            reached = (AlgolRecordPlace){reached.record + 1, 0};
        else if (!is_continuation)
            reached.column++;
    }
    return reached;
}

// As on a tape, what lies before the pointer stays and the rest is lost. A file cannot be cut short on every system,
// so the part that stays is written again.
static void begin_output(AlgolDataSet *set) {
    static AlgolRoom kept;
    kept.used = 0;
    AlgolRecordPlace target = set->at;
    release(set);
    set->at = set->has_contents ? read_up_to_pointer(set, &kept) : (AlgolRecordPlace){0};
    set->file = algol_60_output(set->number);
    algol_write(set->file, kept.bytes, kept.used);
    fill_to(set, target);
}

AlgolDataSet *algol_60_writing(AlgolInteger number) {
    if (algol_60_ready_set(number, true))
        return algol_60_ready_set(number, true);
    AlgolDataSet *set = algol_60_data_set(number == ALGOL_60_JOB_INPUT ? ALGOL_60_JOB_OUTPUT : number);
    if (algol_60_direction(set->number) != ALGOL_60_WRITING && algol_60_can_turn(number))
        begin_output(set);
    set->file = algol_60_output(set->number);
    set->is_open = set->has_contents = true;
    return set;
}

// Moving the pointer

void algol_60_move(AlgolDataSet *set, AlgolRecordPlace target) {
    bool is_next_record = target.record == set->at.record + 1 && target.column == 0;
    if (ALGOL_HAS_SHORT_WAYS && algol_60_ready_set(set->number, true) == set && is_next_record) {
        end_record(set);
        return;
    }
    if (is_before(target, set->at)) {
        if (!algol_60_can_turn(set->number))
            algol_fault(NULL, "data set %ld cannot go back to record %ld", (long)set->number, target.record + 1);
        release(set);
    }
    set->is_open = true;
    switch (algol_60_direction(set->number)) {
    case ALGOL_60_READING: skip_to(algol_60_reading(set->number), target); break;
    case ALGOL_60_WRITING: fill_to(algol_60_writing(set->number), target); break;
    case ALGOL_60_CLOSED: set->at = target; break;
    }
}

void algol_60_next_record(AlgolDataSet *set) {
    algol_60_move(set, (AlgolRecordPlace){set->at.record + 1, 0});
}

// Only output has sections. A form feed stands for the blank records that are left of one.
void algol_60_next_section(AlgolDataSet *set) {
    set = algol_60_writing(set->number);
    long first = (set->at.record / set->section_length + 1) * set->section_length;
    if (set->at.column > 0)
        end_record(set);
    if (set->at.record < first)
        algol_put(set->file, '\f');
    set->at.record = first;
}

// Standard input goes on from where it is.
void algol_60_close_data_set(AlgolDataSet *set) {
    bool is_output = algol_60_direction(set->number) == ALGOL_60_WRITING;
    if (is_output && set->at.column > 0)
        algol_60_next_record(set);
    if (algol_60_is_file_channel(set->number))
        release(set);
    if (is_output || algol_60_is_file_channel(set->number))
        set->at = (AlgolRecordPlace){0};
    set->is_open = false;
}
