# RML Algol's runtime compiles without a C library, for a machine whose integers and pointers have 16 bits.
. "$(dirname "$0")/../support/script.sh"
need clang-19

clang-19 --target=msp430 -std=c17 -ffreestanding -nostdlibinc -DALGOL_INTEGER=int16_t -DALGOL_CPM -I"$ROOT/rt" \
    -Wall -Wextra -Werror -fsyntax-only "$ROOT"/rt/rml/*.c
