# RML Algol: where its text comes from, and what a program contains.
. "$(dirname "$0")/../support/script.sh"

# Libraries: beside the source, in -I folders, in any case, in either convention, and nested.
mkdir src lib
echo "'BEGIN' 'LIBRARY' \"B:NEAR\" 'LIBRARY' \"far.inc\" NEAR; FAR 'END' 'FINISH'" >src/main.alg
echo 'PROCEDURE near; write(1,1); PROCEDURE spare; ;' >src/Near.alg
echo 'PROCEDURE near; write(1,9);' >lib/NEAR.ALG
echo "'LIBRARY' \"deep\" 'PROCEDURE' FAR; WRITE(1,DEEP);" >lib/FAR.INC
echo 'INTEGER PROCEDURE deep; deep:=2;' >lib/deep.alg
expect_status 0 "$ALGOLC" run src/main.alg -I lib
expect_equal "$(cat stdout stderr)" "1 2 "
expect_status 1 "$ALGOLC" check src/main.alg
expect_in stderr "there is no library 'far.inc' [rml 51]"
echo 'LIBRARY "../lib/Far.inc"' >lib/deep.alg
expect_status 1 "$ALGOLC" check src/main.alg -I lib
expect_in stderr "lib/deep.alg:1:1: error"
expect_in stderr "inserted into itself"

# Several files are one text.
echo 'BEGIN INTEGER i;' >head.alg
echo 'i:=5; write(1,i) END FINISH' >tail.alg
expect_status 0 "$ALGOLC" run head.alg tail.alg
expect_equal "$(cat stdout)" "5 "

# After FINISH, a file is a module. ALIB is always one.
echo 'BEGIN INTEGER PROCEDURE next EXTERNAL; INTEGER PROCEDURE shl EXT; write(1,next); write(1,shl(next,2)) END FINISH' >main.alg
echo "'BEGIN' 'INTEGER' N; 'INTEGER' 'PROCEDURE' NEXT 'ENTRY'; NEXT:=N:=N+1; 'END' 'FINISH'" >module.alg
expect_status 0 "$ALGOLC" run main.alg module.alg
expect_equal "$(cat stdout)" "1 8 "

# The long-integer library needs its runtime.
echo 'BEGIN LIBRARY "ARUNL" write(1,7/2) END FINISH' >long.alg
expect_status 1 "$ALGOLC" run long.alg
expect_in stderr --dialect=rml-long
expect_status 0 "$ALGOLC" run long.alg --dialect=rml-long
expect_equal "$(cat stdout)" "3 "

# A library that is inserted but not used costs nothing.
echo 'BEGIN INTEGER ARRAY a[1:3]; LIBRARY "ALIB" LIBRARY "STRING" write(1,shl(a[1],2)) END FINISH' >plain.alg
expect_status 0 "$ALGOLC" build plain.alg -O0 --emit=ir
expect_in stdout algol_rml_shl
for unwanted in arena may-jump rwrite algol_rml_input; do
    expect_not_in stdout $unwanted
done

cat >table.alg <<'END'
BEGIN INTEGER count; BYTE ARRAY b[1:2];
LIBRARY "ALIB"
REAL PROCEDURE half(x,n); VALUE x; REAL x; INTEGER n;
BEGIN BOOLEAN odd; again: half:=x/2 END;
done: END FINISH
END
expect_status 0 "$ALGOLC" check table.alg --report -w
expect_equal "$(cat stdout stderr | tr -s ' ')" "IDENTIFIER SLOT PROC LINE TYPE
COUNT 2 0 1 2 integer
B 3 0 1 6 byte array
HALF 1 1 3 11 real procedure
X 4 1 3 1 real
N 5 1 3 22 integer by name
ODD 6 1 4 3 Boolean
AGAIN 2 1 4 14 label
DONE 3 0 5 14 label"
