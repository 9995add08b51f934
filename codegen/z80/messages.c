// Shortens run-time errors. On a host a message shows the values that caused it. Here keeping those alive and printing
// them would cost more than the check itself, so a number in a message becomes a letter, and most messages become
// constants. Strings are kept, and so is everything in a message that the program words itself, beginning "%s".
//
// Assumes that the runtime is linked in and nothing is optimised yet. Afterwards none of the reporters below is called,
// so neither is anything that formats.
//
//     a[i] := 1     on a host     subscript 12 is outside a[0:9]
//                   here          a subscript is out of bounds
//     i % j         here          n is divided by zero
#include "codegen/llvm/emitter.h"
#include "codegen/z80/unit.h"

#include <string.h>

typedef enum { FATAL, RECOVERABLE, WARNING } Gravity;

typedef struct {
    const char *name;
    Gravity gravity;
    bool is_for_compiled_code; // it takes a numbered fault, where the runtime's own code gives a number and a format
} Reporter;

static const Reporter reporters[] = {
    {"algol_fault", FATAL, false},
    {"algol_recoverable_fault", RECOVERABLE, false},
    {"algol_warn", WARNING, false},
    {"algol_fault_at", FATAL, true},
    {"algol_recoverable_fault_at", RECOVERABLE, true},
    {"algol_warn_at", WARNING, true},
};

typedef struct {
    Emitter *e;
    const char *fatal_reporter;
    Map constants; // by spelling
    LLVMValueRef call; // being replaced
    Text text; // that has yet to be added to the message
    bool is_in_pieces;
} Rewriter;

// NULL if the value is not a constant string.
static const char *text_of(LLVMValueRef value) {
    if (LLVMIsNull(value))
        return "";
    LLVMValueRef initial =
        LLVMIsAGlobalVariable(value) && LLVMIsGlobalConstant(value) ? LLVMGetInitializer(value) : NULL;
    if (initial && LLVMIsNull(initial))
        return "";
    size_t length = 0;
    return initial && LLVMIsAConstantDataArray(initial) && LLVMIsConstantString(initial)
               ? LLVMGetAsString(initial, &length)
               : NULL;
}

static LLVMValueRef constant_text(Rewriter *r, const char *text) {
    Name spelling = names_of(&r->e->spellings, text);
    LLVMValueRef global = map_get(&r->constants, spelling);
    if (!global) {
        global =
            llvm_global(r->e, "message", LLVMConstStringInContext2(r->e->context, text, strlen(text), false), true);
        map_put(r->e->arena, &r->constants, spelling, global);
    }
    return global;
}

static LLVMValueRef call(const Rewriter *r, const char *name, unsigned count, LLVMValueRef *arguments) {
    LLVMTypeRef result = strcmp(name, "algol_message_end") == 0 ? r->e->pointer : llvm_type(r->e, IR_VOID);
    LLVMValueRef made = llvm_call_named(r->e, name, result, count, arguments);
    llvm_add_flags(r->e, made, (const char *[]){"nomerge", "nounwind", NULL});
    return made;
}

// Adds the text so far to the message, and then a value, if there is one.
static void add_piece(Rewriter *r, const char *adder, LLVMValueRef value) {
    if (r->text.length > 0)
        call(r, "algol_message_text", 1, (LLVMValueRef[]){constant_text(r, text_string(&r->text))});
    r->text = (Text){.arena = r->e->arena};
    r->is_in_pieces = true;
    if (value)
        call(r, adder, 1, &value);
}

// Compiled code passes every value as 64 bits, and C passes reals as doubles.
static void add_value(Rewriter *r, char conversion, LLVMValueRef value) {
    const Emitter *e = r->e;
    bool is_integer = LLVMGetTypeKind(LLVMTypeOf(value)) == LLVMIntegerTypeKind;
    if (conversion == 's') {
        add_piece(r, "algol_message_text", is_integer ? LLVMBuildIntToPtr(e->builder, value, e->pointer, "") : value);
    } else if (conversion == 'g') {
        value = is_integer ? LLVMBuildBitCast(e->builder, value, llvm_type(e, IR_F64), "") : value;
        add_piece(r, "algol_message_real", LLVMBuildFPCast(e->builder, value, llvm_type(e, IR_F32), ""));
    } else {
        add_piece(r, "algol_message_integer", LLVMBuildIntCast2(e->builder, value, llvm_type(e, IR_I32), true, ""));
    }
}

static char letter_for(char conversion) {
    switch (conversion) {
    case 'g': return 'x';
    case 'c': return '?';
    default: return 'n';
    }
}

static void add_format(Rewriter *r, const char *format, unsigned next_value) {
    bool keeps_numbers = starts_with(format, "%s");
    for (const char *c = format; *c; c++) {
        if (starts_with(c, "%%")) {
            text_add_byte(&r->text, '%');
            c++;
            continue;
        }
        bool takes_value = *c == '%' && c[1] != '\0' && next_value != LLVMGetNumArgOperands(r->call);
        if (!takes_value) {
            text_add_byte(&r->text, *c);
            continue;
        }
        c += 1 + strspn(c + 1, "0123456789.lz");
        LLVMValueRef value = LLVMGetOperand(r->call, next_value++);
        if (*c == 's' && text_of(value))
            text_add_string(&r->text, text_of(value));
        else if (*c == 's' || (keeps_numbers && *c != 'c'))
            add_value(r, *c, value);
        else
            text_add_byte(&r->text, letter_for(*c));
    }
}

// The commonest checks share their words.
static const char *short_format(const IrFault *fault) {
    if (strcmp(fault->rule, "subscript") == 0 || strcmp(fault->rule, "subscript-below") == 0)
        return "a subscript is out of bounds";
    return strcmp(fault->rule, "out-of-stack") == 0 ? "the stack is used up" : fault->format;
}

static void replace(Rewriter *r, Gravity gravity, bool is_compiled) {
    Emitter *e = r->e;
    LLVMValueRef number = LLVMGetOperand(r->call, 0);
    if (is_compiled) {
        const IrFault *fault = e->faults.items[LLVMConstIntGetZExtValue(LLVMGetOperand(number, 0)) - 1];
        number = constant_text(r, fault_number(e, fault->rule));
        add_format(r, short_format(fault), 1);
    } else if (text_of(LLVMGetOperand(r->call, 1))) {
        add_format(r, text_of(LLVMGetOperand(r->call, 1)), 2);
    } else {
        add_piece(r, "algol_message_text", LLVMGetOperand(r->call, 1));
    }
    LLVMValueRef message = NULL;
    if (r->is_in_pieces || !text_of(number)) {
        add_piece(r, NULL, NULL);
        message = call(r, "algol_message_end", 1, &number);
    } else {
        if (*text_of(number))
            text_format(&r->text, " [%s]", text_of(number));
        message = constant_text(r, text_string(&r->text));
    }
    const char *const replacements[] = {
        [FATAL] = r->fatal_reporter, [RECOVERABLE] = "algol_report_recoverable", [WARNING] = "algol_report_warning"};
    LLVMValueRef made =
        call(r, replacements[gravity], gravity == RECOVERABLE ? 2 : 1, (LLVMValueRef[]){message, number});
    llvm_add_flags(e, made, (const char *[]){"cold", gravity == FATAL ? "noreturn" : NULL, NULL});
}

// True if the program has asked for something to follow a fatal error, as --post-mortem does.
static bool has_sequel(const Emitter *e) {
    LLVMValueRef sequel = LLVMGetNamedGlobal(e->module, "algol_after_fault");
    for (LLVMUseRef use = sequel ? LLVMGetFirstUse(sequel) : NULL; use; use = LLVMGetNextUse(use))
        if (LLVMIsAStoreInst(LLVMGetUser(use)) && !LLVMIsNull(LLVMGetOperand(LLVMGetUser(use), 0)))
            return true;
    return false;
}

void messages_shorten(Backend *backend) {
    Emitter *e = backend->emitter;
    Rewriter r = {.e = e, .fatal_reporter = has_sequel(e) ? "algol_report_with_sequel" : "algol_report_fatal"};
    e->builder = LLVMCreateBuilderInContext(e->context);
    for (size_t i = 0; i < COUNT_OF(reporters); i++) {
        LLVMValueRef reporter = LLVMGetNamedFunction(e->module, reporters[i].name);
        while (reporter && LLVMGetFirstUse(reporter) && LLVMIsACallInst(LLVMGetUser(LLVMGetFirstUse(reporter)))) {
            r.call = LLVMGetUser(LLVMGetFirstUse(reporter));
            r.text = (Text){.arena = e->arena};
            r.is_in_pieces = false;
            LLVMPositionBuilderBefore(e->builder, r.call);
            LLVMSetCurrentDebugLocation2(e->builder, LLVMInstructionGetDebugLoc(r.call));
            replace(&r, reporters[i].gravity, reporters[i].is_for_compiled_code);
            LLVMInstructionEraseFromParent(r.call);
        }
    }
    LLVMDisposeBuilder(e->builder);
}
