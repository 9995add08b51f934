// The table of operations.
#include "ir/operations.h"

#define IR_ROW(op, name, traits) [IR_##op] = {name, traits},
const IrOperation ir_operations[] = {IR_OPERATIONS(IR_ROW)};

IrOp ir_checked_op(IrOp op) {
    switch (op) {
    case IR_ADD: return IR_CHECKED_ADD;
    case IR_SUBTRACT: return IR_CHECKED_SUBTRACT;
    case IR_MULTIPLY: return IR_CHECKED_MULTIPLY;
    default: return op;
    }
}

IrOp ir_unchecked_op(IrOp op) {
    switch (op) {
    case IR_CHECKED_ADD: return IR_ADD;
    case IR_CHECKED_SUBTRACT: return IR_SUBTRACT;
    case IR_CHECKED_MULTIPLY: return IR_MULTIPLY;
    default: return op;
    }
}
