# The arithmetic routines give the host's results, on both processors. ROUNDS asks for more cases.
source "$(dirname "$0")/../support/script.sh"
need z80-unknown-coff-as "$BUILD/cpm_arithmetic"

# A program that names each routine, so that it is linked in.
routines=(algol_{multiply,divide,divide_signed,shift_left,shift_right,shift_signed}_{16,32,64}
    algol_remainder{,_signed}_{32,64} algol_product_overflows{,_signed}_64 algol_count_ones
    algol_real_{add,subtract,multiply,divide,compare,of_signed_16,of_signed_32,of_32,of_signed_64,to_32,to_64}
    {sqrt,floor,sin,cos,tan,atan,exp,log,tanh,pow}f)
{
    echo begin
    for i in "${!routines[@]}"; do echo "integer procedure p$i; code \"${routines[i]}\";"; done
    for i in "${!routines[@]}"; do echo "outinteger(1, p$i);"; done
    echo end
} >all.alg

for target in cpm-z80 cpm-8080; do
    "$ALGOLC" --target=$target all.alg --map
    "$BUILD/cpm_arithmetic" ALL.COM ALL.MAP ${ROUNDS:-}
done
