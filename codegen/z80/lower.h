// The translation of LLVM's IR to the low-level IR, as its own files see it.
#ifndef ALGOLC_CODEGEN_Z80_LOWER_H
#define ALGOLC_CODEGEN_Z80_LOWER_H

#include "codegen/llvm/version.h"
#include "codegen/z80/unit.h"

#include <llvm-c/Target.h>

enum {
    WIDEST_INTEGER = 128, // LLVM doubles the width of 64-bit integers for some products
    MOST_WORDS = WIDEST_INTEGER / 16 + 1, // a flag for overflow may follow
};

// What stands for a value of LLVM's: one byte, or words with the lowest first. Bits beyond its width are zero.
// The fields of a structure follow each other, each in words of its own.
typedef struct {
    int bits;
    Operand words[MOST_WORDS];
} Wide;

typedef struct {
    Unit *unit;
    Function *f;
    Block *block; // being filled
    LLVMBasicBlockRef source; // being translated
    Line line;
    Map wides, blocks;
    Operand frame; // where the variables are whose address is taken
    unsigned frame_size, frame_used;
    Operand entry_stack; // if the function takes stack space that is only known at run time
} Lowering;

static inline int wide_count(int bits) {
    return (bits + 15) / 16;
}

static inline int wide_size(int bits) {
    return bits <= 8 ? 1 : 2;
}

static inline Wide wide_of(Operand operand, int bits) {
    return (Wide){bits, {operand}};
}

// lower_word.c: these add to the present block, and fold what they can.

Instruction *word_add(Lowering *l, Operation operation, int size, int count, const Operand *operands);
Operand word_operate(Lowering *l, Operation operation, int size, Operand a, Operand b);
Operand word_low_byte(Lowering *l, Operand word);
Operand word_load(Lowering *l, Operand address, int offset, int size, bool is_volatile);
void word_store(Lowering *l, Operand address, int offset, Operand value, int size, bool is_volatile);

void word_add_edge(const Lowering *l, Edge edge);

// These two end the block.
void word_jump(Lowering *l, Edge edge);
Instruction *word_branch(Lowering *l, Relation relation, int size, Operand a, Operand b, Edge yes, Edge no);

// lower_wide.c: integers of any width.

Wide wide_number(uint64_t number, int bits);
Wide wide_bit(int place, int bits); // the number with only that bit set
Wide wide_parse(const char *decimal, int bits);
Wide wide_resize(Lowering *l, Wide a, int bits, bool is_signed);
Wide wide_operate(Lowering *l, LLVMOpcode opcode, Wide a, Wide b);
void wide_branch(Lowering *l, LLVMIntPredicate predicate, Wide a, Wide b, Edge yes, Edge no);

// Gives the comparison's value, 0 or 1, if that can be had without a branch.
bool wide_compare(Lowering *l, LLVMIntPredicate predicate, Wide a, Wide b, Operand *truth);

// A choice between two values: branch to `yes` or `no`, and then call wide_join.
typedef struct {
    Edge yes, no;
    Wide result;
} Choice;
Choice wide_choice(Lowering *l, Wide yes, Wide no);
Wide wide_join(Lowering *l, const Choice *choice);

// `predicate` of a and b ? yes : no
Wide wide_select(Lowering *l, LLVMIntPredicate predicate, Wide a, Wide b, Wide yes, Wide no);

// lower.c

int lower_bits(Lowering *l, LLVMValueRef value);
Wide lower_value(Lowering *l, LLVMValueRef value);
Wide lower_passed(Lowering *l, LLVMValueRef value); // to a block or function; only there is undef not simply zero
Wide lower_operand(Lowering *l, LLVMValueRef user, unsigned index);
Operand lower_take_frame(Lowering *l, unsigned size);
void lower_define(Lowering *l, LLVMValueRef value, Wide wide);

// lower_control.c

// True for a truth value that is not computed where it stands, but at each branch on it.
bool control_is_deferred(LLVMValueRef value);

// True for an instruction whose value is best found by branching.
bool control_is_test(LLVMValueRef value);
void control_branch(Lowering *l, LLVMValueRef condition, Edge yes, Edge no);
void control_end_block(Lowering *l, LLVMValueRef terminator);
Block *control_block_of(Lowering *l, LLVMBasicBlockRef source);

// lower_call.c

Wide call_named(Lowering *l, const char *name, int result_bits, int count, const Wide *arguments);
Wide call_lower(Lowering *l, LLVMValueRef value);

// A structure that C passes by value is copied into the caller's frame. The size is 0 for any other argument.
unsigned call_size_of_copy(const Lowering *l, LLVMValueRef call, unsigned argument);
void call_receive_parameters(Lowering *l, LLVMValueRef function);
void call_return(Lowering *l, Wide result);

// lower_intrinsic.c

Wide intrinsic_lower(Lowering *l, LLVMValueRef call);

// The name of the intrinsic that a value calls, without "llvm.", or else "".
const char *intrinsic_name(LLVMValueRef value);

// True for a call of an overflow intrinsic whose flag is left to be found by branching.
bool intrinsic_defers_overflow(LLVMValueRef value);
void intrinsic_branch_on_overflow(Lowering *l, LLVMValueRef call, Edge yes, Edge no);

// lower_real.c

Wide real_lower(Lowering *l, LLVMValueRef instruction, LLVMOpcode opcode);
Wide real_intrinsic(Lowering *l, LLVMValueRef call, const char *name, const Wide *arguments);
void real_branch(Lowering *l, LLVMValueRef comparison, Edge yes, Edge no);

#endif
