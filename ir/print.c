// Prints the IR for --emit=ir and for the tests of passes. Every node is `(operation.type attributes operands)`;
// nodes that hold statements put each on a line of its own. Names carry their id, because copies share spellings.
#include "ir/walk.h"

#include <inttypes.h>

// Beyond this, the blanks would make the text quadratic in the depth of the tree.
enum { DEEPEST_INDENT = 60 };

static const char *type_name(IrType type) {
    static const char *const names[] = {[IR_VOID] = "void",
                                        [IR_BOOL] = "bool",
                                        [IR_I8] = "i8",
                                        [IR_I16] = "i16",
                                        [IR_I32] = "i32",
                                        [IR_I64] = "i64",
                                        [IR_F32] = "f32",
                                        [IR_F64] = "f64",
                                        [IR_POINTER] = "ptr",
                                        [IR_BYTES] = "bytes",
                                        [IR_DESCRIPTOR] = "descriptor"};
    return names[type];
}

static void print_closure(Text *out, const IrClosure *closure) {
    for (int i = 0; i < IR_CLOSURE_ENTRIES; i++)
        if (closure->entries[i])
            text_format(out, " %d=@%s.%u", i, closure->entries[i]->name, closure->entries[i]->id);
}

static void print_attributes(Text *out, const IrNode *node) {
    static const struct {
        IrFlag flag;
        const char *name;
    } flags[] = {{IR_UNSIGNED, "unsigned"},     {IR_NO_WRAP, "no-wrap"},        {IR_ZERO_STEP_RISES, "zero-step-rises"},
                 {IR_CHECK_RANK, "check-rank"}, {IR_CHECK_WHOLE, "whole"},      {IR_COLD, "cold"},
                 {IR_LIKELY, "likely"},         {IR_RISING, "rising"},          {IR_FALLING, "falling"},
                 {IR_ROUGH, "rough"},           {IR_INDEPENDENT, "independent"}};
    static const char *const windows[] = {[IR_WINDOW_NONE] = "",
                                          [IR_WINDOW_WHOLE] = " window=whole",
                                          [IR_WINDOW_CORNER] = " window=corner",
                                          [IR_WINDOW_EMPTY] = " window=empty"};
    switch (node->op) {
    case IR_SET:
    case IR_ADDRESS: text_format(out, " %s.%u", node->variable->name, node->variable->id); break;
    case IR_NEW_ARRAY:
        text_format(out, " %s.%u%s", node->variable->name, node->variable->id, windows[node->variable->window]);
        break;
    case IR_LABEL:
    case IR_GOTO:
    case IR_LABEL_VALUE: text_format(out, " %s.%u", node->label->name ? node->label->name : "", node->label->id); break;
    case IR_CHECKED_ADD:
    case IR_CHECKED_SUBTRACT:
    case IR_CHECKED_MULTIPLY: text_format(out, " bits=%d", node->bits); break;
    case IR_MATH: text_format(out, " %s", node->name); break;
    case IR_FAULT:
    case IR_WARN: text_format(out, " %s", node->fault->rule); break;
    case IR_CALL: text_format(out, " @%s.%u", node->function->name, node->function->id); break;
    case IR_CLOSURE: print_closure(out, node->closure); break;
    case IR_CALL_CLOSURE: text_format(out, " entry=%d", node->entry); break;
    case IR_INDEX:
        text_add_string(out, node->array.checks ? " checked" : " unchecked");
        text_add_string(out, ir_passes_place_below(node) ? " may-be-below" : "");
        if (node->array.widens != 0)
            text_format(out, " widens=%d", node->array.widens);
        break;
    case IR_BLOCK:
        if (node->scope->inlined)
            text_format(out, " inlined=%s", node->scope->inlined->name);
        break;
    case IR_ELEMENT:
    case IR_SET_ELEMENT:
        if (node->array.alias_class != 0)
            text_format(out, " class=%d", node->array.alias_class);
        break;
    default: break;
    }
    for (size_t i = 0; i < COUNT_OF(flags); i++)
        if (node->flags & flags[i].flag)
            text_format(out, " %s", flags[i].name);
}

static void print_node(Text *out, const IrNode *node, int depth) {
    switch (node->op) {
    case IR_INTEGER: text_format(out, "%" PRId64, node->integer); return;
    case IR_REAL: text_format(out, "%#.17g", node->real); return;
    case IR_STRING: text_add_quoted(out, node->string); return;
    case IR_GET: text_format(out, "%s.%u", node->variable->name, node->variable->id); return;
    default: break;
    }
    text_format(out, "(%s", ir_operations[node->op].name);
    if (node->type != IR_VOID)
        text_format(out, ".%s", type_name(node->type));
    print_attributes(out, node);
    bool holds_statements = ir_op_has(node->op, OP_CONTROLS) && node->op != IR_BLOCK;
    if (holds_statements && depth < DEEPEST_INDENT)
        depth++;
    IR_EACH_OPERAND(operand, node) {
        if (holds_statements && (operand_index > 0 || node->op == IR_SEQUENCE))
            text_format(out, "\n%*s", 2 * depth, "");
        else
            text_add_byte(out, ' ');
        print_node(out, operand, depth);
    }
    text_add_byte(out, ')');
}

static void print_function(Text *out, const IrFunction *function) {
    text_format(out, "%s @%s.%u(", function->body ? "function" : "foreign", function->name, function->id);
    VEC_EACH(parameter, &function->parameters)
        text_format(out, "%s%s.%u: %s", parameter_index > 0 ? ", " : "", parameter->name, parameter->id,
                    type_name(parameter->type));
    text_format(out, "): %s", type_name(function->result));
    if (function->parent)
        text_format(out, " in @%s.%u", function->parent->name, function->parent->id);
    text_format(out, "%s%s%s", function->takes_link ? " linked" : "", function->may_jump ? " may-jump" : "",
                function->recursive ? " recursive" : "");
    if (function->body) {
        text_add_string(out, "\n  ");
        print_node(out, function->body, 1);
    }
    text_add_string(out, "\n\n");
}

void ir_print(Text *out, const IrModule *m) {
    VEC_EACH(variable, &m->statics)
        text_format(out, "static %s.%u: %s\n", variable->name, variable->id, type_name(variable->type));
    VEC_EACH(function, &m->functions)
        print_function(out, function);
}
