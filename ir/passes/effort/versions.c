// Gives each loop that vectors.c has marked a function of its own (parts.c), with copies for wider vectors.
//
//     for i := ... do a[i] := a[i] + b[i]        if vectors = 512 then part for 512 bits(i, n, a, b)
//                                                else if vectors >= 256 then part for 256 bits(i, n, a, b)
//                                                else part for 128 bits(i, n, a, b)
//
// The variable `vectors` is set on entry to the program, and on the first entry to any exported procedure. The copies
// are the same tree, and the back end may not regroup or fuse it, so they give the same results.
#include "ir/versions.h"
#include "ir/passes/effort/parts.h"

typedef struct {
    IrModule *m;
    IrVariable *vectors;
} Versioner;

static IrFunction *copy_part(IrModule *m, const IrFunction *part, IrVectors vectors) {
    Cloner cloner = clone_heading(m, part);
    IrFunction *copy = cloner.target;
    copy->vectors = vectors;
    VEC_EACH(parameter, &part->parameters)
        clone_parameter(&cloner, parameter);
    copy->body = clone_node(&cloner, part->body);
    return copy;
}

// Calls a copy of the part if the processor has such vectors.
static IrNode *prefer(const Versioner *v, const IrNode *call, IrVectors vectors, IrNode *otherwise) {
    IrModule *m = v->m;
    IrNode *wider = ir_copy(m, call);
    wider->function = copy_part(m, call->function, vectors);
    IrNode *has_them = ir_binary(m, IR_NOT_LESS, ir_get(m, v->vectors), ir_integer(m, IR_I32, vectors));
    return ir_if(m, has_them, wider, otherwise);
}

static void add_choice(const Versioner *v, IrNode *call, unsigned flags) {
    v->m->here = call->position;
    call->function->vectors = IR_VECTORS_128;
    IrNode *choice = prefer(v, call, IR_VECTORS_256, ir_copy(v->m, call));
    if (flags & IR_GAINS_FROM_512)
        choice = prefer(v, call, IR_VECTORS_512, choice);
    *call = *choice;
}

static void version_loops(const Versioner *v, IrFunction *function) {
    IrList loops = {0};
    VEC(unsigned) flags = {0};
    IR_EACH_NODE(node, function->body) {
        if (node->op == IR_LOOP && (node->flags & IR_GAINS_FROM_256)) {
            VEC_PUSH(v->m->arena, &loops, node);
            VEC_PUSH(v->m->arena, &flags, node->flags);
            IR_SKIP_OPERANDS(node);
        }
    }
    if (loops.count == 0)
        return;
    IrList calls = parts_move(v->m, function, &loops);
    for (size_t i = 0; i < flags.count; i++)
        add_choice(v, calls.items[i], flags.items[i]);
}

static void ask_on_entry(const Versioner *v, IrFunction *function) {
    IrModule *m = v->m;
    m->here = function->position;
    IrNode *is_unset = ir_binary(m, IR_EQUAL, ir_get(m, v->vectors), ir_integer(m, IR_I32, IR_VECTORS_OF_TARGET));
    IrNode *ask = ir_set(m, v->vectors, ir_call_foreign(m, "algol_widest_vectors", IR_I32, 0, NULL));
    function->body = ir_sequence(m, IR_LIST(ir_if(m, is_unset, ask, NULL), function->body));
}

void ir_add_vector_versions(IrModule *m) {
    const Versioner v = {m, ir_variable(m, "vectors", IR_I32, NULL)};
    size_t count = m->functions.count;
    for (size_t i = 0; i < count; i++)
        if (m->functions.items[i]->body)
            version_loops(&v, m->functions.items[i]);
    if (m->functions.count == count)
        return;
    for (size_t i = 0; i < count; i++) {
        IrFunction *function = m->functions.items[i];
        if (function == m->program || (function->symbol && function->body))
            ask_on_entry(&v, function);
    }
    ir_analyse(m);
}
