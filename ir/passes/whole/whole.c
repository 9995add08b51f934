// Computes in integers what the program computes in reals, where those are whole numbers.
//
// That serves real variables that count, and unspecified formals, whose arithmetic is real whatever their actuals are.
//
//     for x := 0 step 1 until last do f[x + 1] := x        if last is small then
//                                                          for i := 0 step 1 until entier(last) do f[i + 1] := i
//                                                          else the loop as it was
//
// Only what ends as an integer or a truth value is changed: subscripts and other roundings, relations, and the control
// of loops. Reals stay in their variables, and every other use of them is left as it is. So -0, numbers beyond the
// integers and a post-mortem need no care outside these places. Each step takes what the one before has left:
//
// - plain.c removes conversions to real and back, and makes one operation between them a checked integer one;
// - nests.c gives a loop a guard, under which bounds.c shows whole expressions to be small;
// - unbounded.c keeps reals that have no such bounds in integers, until one overflows;
// - trial.c tries the rest in integers, or rounds it more cheaply, and falls back on the reals.
//
// The others copy code, so -Os has only plain.c. On a small machine the pass does nothing.
#include "ir/passes/whole/whole.h"

// In nodes, with half the size of the program on top. A cold copy costs LLVM little.
enum { LEAST_BUDGET = 20000 };

static bool has_work(const IrFunction *function) {
    IR_EACH_NODE(node, function->body) {
        bool takes_real = node->count > 0 && ir_is_real_type(node->operands[0]->type);
        bool is_decided_by_it = node->op == IR_FLOOR || node->op == IR_WITHIN || ir_op_has(node->op, OP_COMPARES);
        if ((takes_real && is_decided_by_it) || (node->op == IR_SET && node->operands[0]->op == IR_INDEX))
            return true;
    }
    return false;
}

static WholePass begin(Optimiser *o, Effects *effects) {
    return (WholePass){.o = o, .m = o->m, .effects = effects, .integer = ir_integer_type(o->m->integer_bits)};
}

void whole_simplify(Optimiser *o, Effects *effects) {
    WholePass w = begin(o, effects);
    if (w.m->target->is_short_of_memory)
        return;
    VEC_EACH(function, &w.m->functions) {
        if (function->body && has_work(function)) {
            w.function = function;
            function->body = plain_rewrite(&w, function->body);
        }
    }
    if (w.function)
        ir_analyse(w.m);
}

void whole_optimise(Optimiser *o, Effects *effects) {
    WholePass w = begin(o, effects);
    if (w.m->target->is_short_of_memory || o->options->for_size)
        return;
    IrFunctionList functions = {0};
    VEC_EACH(function, &w.m->functions)
        if (function->body && guarded_real_type(function->body) != IR_VOID)
            VEC_PUSH(&effects->arena, &functions, function);
    if (functions.count == 0)
        return;
    int64_t budget = w.budget = LEAST_BUDGET + ir_module_size(w.m) / 2;
    flow_find_wholeness(&w, &effects->arena);
    VEC_EACH(function, &functions) {
        w.function = function;
        nests_rewrite(&w, &function->body);
    }
    if (w.budget != budget)
        ir_analyse(w.m);
    VEC_EACH(function, &functions) {
        w.function = function;
        unbounded_rewrite(&w, &function->body);
        function->body = trial_rewrite(&w, function->body);
    }
    ir_analyse(w.m);
}
