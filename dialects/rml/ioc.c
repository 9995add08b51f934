// ioc(n), the way into the original's runtime. Most numbers work on the parameters of the procedure that holds the
// call, by position, and set its result.
//
// A constant number is expanded into the one call that it stands for, so that a program contains no other. A computed
// one becomes a choice among all that the procedure's parameters allow.
//
//     INTEGER PROCEDURE tlen(a); VALUE a; INTEGER a; ioc(54)        tlen := tlen_(a)
#include "dialects/rml/lower.h"

#include <string.h>

enum { FIRST_MODE = 6, LAST_MODE = 22, RECOVER = 23, POW10 = 46, FORMAT = 49, RESTART = 60, LREM = 63 };
enum { MOST_PARAMETERS = 4 }; // of any routine in the table

// A procedure of stdlib/rml/environment.alg, and how many parameters it takes.
typedef struct {
    const char *name;
    size_t count;
} Routine;

static const Routine routines[LREM + 1] = {
    [0] = {"rewind_line_", 0}, [1] = {"clear_line_", 0},     [2] = {"ask_for_lists_", 0},
    [3] = {"take_lists_", 0},  [4] = {"ask_for_inputs_", 0}, [5] = {"take_inputs_", 0},
    [25] = {"emt_", 1},        [26] = {"rblock_", 4},        [27] = {"wblock_", 4},
    [28] = {"rewind_", 1},     [29] = {"fspace_", 0},        [30] = {"seti_", 1},
    [31] = {"seto_", 1},       [32] = {"ipoint_", 0},        [33] = {"opoint_", 0},
    [34] = {"exflt_", 2},      [35] = {"blmove_", 3},        [36] = {"peek_", 1},
    [37] = {"poke_", 2},       [38] = {"fcblock_", 1},       [39] = {"swlist_", 0},
    [40] = {"parity_", 1},     [41] = {"shl_", 2},           [42] = {"lsr_", 2},
    [43] = {"asr_", 2},        [44] = {"rotl_", 2},          [45] = {"rotr_", 2},
    [46] = {"random_", 0},     [47] = {"bios_", 2},          [48] = {"cpm_", 2},
    [49] = {"wait_", 1},       [50] = {"clarr_", 2},         [51] = {"in_", 1},
    [52] = {"out_", 2},        [53] = {"atext_", 2},         [54] = {"tlen_", 1},
    [55] = {"sloc_", 1},       [56] = {"smatch_", 2},        [57] = {"take_command_line_", 0},
    [58] = {"rename_", 0},     [59] = {"newext_", 1},        [61] = {"point_", 3},
    [62] = {"chpos_", 2},      [63] = {"lrem_", 2},
};

static bool is_long(const Sema *s) {
    return s->dialect->numbers.real_format == REAL_WHOLE32;
}

static int64_t last_number(const Sema *s) {
    return is_long(s) ? LREM : LREM - 1;
}

// Version 5.5 gave the number of `wait` to `format`.
static bool means_format(const Sema *s) {
    Name name = s->procedure ? s->procedure->identifier.name : "";
    return starts_with(name, "format") || (rml_is_version_5(s) && strcmp(name, "wait") != 0);
}

static Routine routine_for(const Sema *s, int64_t number) {
    if (number == POW10 && is_long(s))
        return (Routine){"pow10_", 1};
    return number == FORMAT && means_format(s) ? (Routine){"format_", 1} : routines[number];
}

static Symbol *formal_at(const Sema *s, size_t index) {
    return s->procedure && index < s->procedure->formals.count ? s->procedure->formals.items[index] : NULL;
}

static bool has_number(const Symbol *formal) {
    if (!formal || formal->type == TYPE_LABEL || formal->type == TYPE_ERROR)
        return false;
    return formal->kind == SYMBOL_VARIABLE || formal->kind == SYMBOL_NAME;
}

// A string counts as its address, and true as -1.
static Value parameter(Sema *s, Symbol *formal) {
    Value value = sema_fetch(s, &(Place){.type = formal->type, .symbol = formal}, NULL);
    if (value.type == TYPE_BOOLEAN)
        return sema_value(ir_if(s->m, value.node, sema_integer(s, -1).node, sema_integer(s, 0).node), TYPE_INTEGER);
    return value.type == TYPE_STRING ? sema_call_library(s, "string_address_", VALUES(value)) : value;
}

static IrNode *deliver(Sema *s, Value value, Span span) {
    Symbol *procedure = s->procedure;
    if (!procedure || !procedure->result || value.type == TYPE_NONE)
        return ir_sequence(s->m, IR_LIST(value.node, ir_nothing(s->m)));
    if (procedure->type == TYPE_BOOLEAN && value.type != TYPE_BOOLEAN)
        value = sema_value(rml_as_truth(s, sema_convert(s, value, TYPE_INTEGER, span)), TYPE_BOOLEAN);
    else if (procedure->type != TYPE_BOOLEAN && value.type == TYPE_BOOLEAN)
        value = sema_value(ir_if(s->m, value.node, sema_integer(s, -1).node, sema_integer(s, 0).node), TYPE_INTEGER);
    procedure->result_assigned = true;
    return sema_store(s, &(Place){.type = procedure->type, .symbol = procedure->result, .span = span}, NULL, value);
}

static IrNode *expand_recovery(Sema *s, Span span) {
    Symbol *formal = formal_at(s, 0);
    if (!formal || formal->type != TYPE_LABEL)
        return NULL;
    VEC_PUSH(s->arena, &rml_state(s)->recoverers, s->procedure);
    IrNode *label = sema_designational(s, sema_name_of(s, formal, span));
    return sema_call_library(s, "recover_", VALUES(sema_value(label, TYPE_LABEL))).node;
}

static IrNode *expand_restart(Sema *s) {
    IrLabel *start = rml_state(s)->start;
    if (!start)
        return NULL;
    IrNode *reset = sema_call_library(s, "restart_", 0, NULL).node;
    return ir_sequence(s->m, IR_LIST(reset, ir_with_label(s->m, IR_GOTO, start)));
}

// NULL if the procedure lacks the parameters.
static IrNode *expand(Sema *s, int64_t number, Span span) {
    if (number == 16 || number == 17 || number == LAST_MODE) // interrupts, and waiting for a key at the end
        return ir_nothing(s->m);
    if (number >= FIRST_MODE && number <= LAST_MODE)
        return sema_call_library(s, "set_mode_", VALUES(sema_integer(s, number))).node;
    if (number == RECOVER)
        return expand_recovery(s, span);
    if (number == RML_IOC_LOCATION)
        return deliver(s, rml_location(s), span);
    if (number == RESTART)
        return expand_restart(s);
    Routine routine = routine_for(s, number);
    Value values[MOST_PARAMETERS] = {0};
    for (size_t i = 0; i < routine.count; i++) {
        if (!has_number(formal_at(s, i)))
            return NULL;
        values[i] = parameter(s, formal_at(s, i));
    }
    if (number == RML_IOC_PEEK && rml_sees_arena(s))
        return deliver(s, rml_peek(s, values[0], span), span);
    if (number == RML_IOC_POKE && rml_sees_arena(s))
        return deliver(s, rml_poke(s, values[0], values[1], span), span);
    return deliver(s, sema_call_library(s, routine.name, routine.count, values), span);
}

static IrNode *refuse(Sema *s, const IrNode *number, const char *rule) {
    const char *format = starts_with(rule, "ioc") ? "there is no ioc(%d)"
                                                  : "ioc(%d) needs to stand in a procedure with suitable parameters";
    return ir_fault(s->m, IR_VOID, rule, format, IR_LIST(ir_copy(s->m, number)));
}

static IrNode *expand_or_refuse(Sema *s, int64_t number, Span span) {
    const IrNode *constant = sema_integer(s, number).node;
    if (number < 0 || number > last_number(s))
        return refuse(s, constant, number < 0 ? "ioc-too-low" : "ioc-too-high");
    IrNode *expansion = expand(s, number, span);
    return expansion ? expansion : refuse(s, constant, "actual-count");
}

Value rml_lower_ioc(Sema *s, Expr *call) {
    if (!sema_has_actuals(s, call, 1))
        return sema_error_value(s);
    IrModule *m = s->m;
    IrList steps = {0};
    const IrNode *number = sema_keep(s, &steps, sema_expression_as(s, call->operands.items[0], TYPE_INTEGER));
    if (number->op == IR_INTEGER)
        return sema_value(expand_or_refuse(s, number->integer, call->span), TYPE_NONE);
    IrNode *choice = ir_node(m, IR_SWITCH, IR_VOID, (size_t)last_number(s) + 3, NULL);
    choice->operands[0] = ir_copy(m, number);
    choice->operands[1] = ir_if(m, ir_binary(m, IR_LESS, ir_copy(m, number), sema_integer(s, 0).node),
                                refuse(s, number, "ioc-too-low"), refuse(s, number, "ioc-too-high"));
    for (int64_t i = 0; i <= last_number(s); i++)
        choice->operands[i + 2] = expand_or_refuse(s, i, call->span);
    return sema_value(sema_finish(s, &steps, choice), TYPE_NONE);
}
