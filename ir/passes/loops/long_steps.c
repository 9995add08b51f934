// Unrolls a very small loop whose step is known only at run time.
//
//     for j := i * i step i until n do p[j] := false
//
// becomes `while j <= n - 3 * i do` four rounds, followed by the loop as it was. The test and the jump take as long as
// such a body. LLVM leaves these loops alone, because it would have to divide to count their rounds.
//
// The new limit is computed in 64 bits, in which it cannot wrap unless the program's integers are nearly as wide.
#include "ir/passes/loops/affine.h"
#include "ir/passes/loops/inner_loops.h"

enum {
    ROUNDS = 4,
    LARGEST_BODY = 20, // nodes: one or two elements
};

IrNode *long_steps_unroll(const InnerLoop *loop) {
    IrModule *m = loop->m;
    if (m->integer_bits >= AFFINE_WIDEST_ATOM || tree_size(loop->body) > LARGEST_BODY)
        return NULL;
    const IrNode *next = loop->node->operands[2];
    IrList steps = {0};
    for (int round = 0; round < ROUNDS; round++) {
        VEC_PUSH(m->arena, &steps, ir_copy(m, loop->body));
        VEC_PUSH(m->arena, &steps, ir_copy(m, next));
    }
    IrNode *step = ir_convert(m, ir_copy(m, loop->step), IR_I64);
    IrNode *margin = ir_binary(m, IR_MULTIPLY, step, ir_integer(m, IR_I64, ROUNDS - 1));
    IrNode *limit = ir_binary(m, IR_SUBTRACT, ir_convert(m, ir_copy(m, loop->limit), IR_I64), margin);
    IrNode *variable = ir_convert(m, ir_get(m, loop->variable), IR_I64);
    IrNode *test = ir_binary(m, loop->rises ? IR_NOT_GREATER : IR_NOT_LESS, variable, limit);
    IrNode *unrolled = ir_loop(m, test, ir_sequence(m, steps.count, steps.items), NULL);
    return ir_sequence(m, IR_LIST(unrolled, ir_flagged(loop->node, IR_COLD)));
}
