# The runtime's short ways through stdio's buffers give what its general ways give, and keep in step with C.
source "$(dirname "$0")/../support/script.sh"

# Without buffers, no short way to a file can be taken.
cat >unbuffered.c <<'END'
#include <stdio.h>
__attribute__((constructor)) static void unbuffer(void) {
    setvbuf(stdin, NULL, _IONBF, 0);
    setvbuf(stdout, NULL, _IONBF, 0);
}
END
cc -c unbuffered.c

# same_unbuffered SOURCE DATA [OPTION...]: the run must get to the end of the data, many buffers on, and fail there.
same_unbuffered() {
    local way
    "$ALGOLC" -w -O0 "${@:3}" --emit=obj "$1" -o program.o
    "$ALGOLC" program.o -o buffered
    "$ALGOLC" program.o unbuffered.o -o unbuffered
    for way in buffered unbuffered; do
        ! "./$way" <"$2" >"$way.txt" 2>&1 || fail "$1 does not fail"
    done
    cmp buffered.txt unbuffered.txt || fail "$1 ${*:3} depends on the buffers"
    expect_in buffered.txt "after line 900 of the data"
}

# Numbers of all lengths, with both kinds of line end, and now and then a sign beyond ASCII.
awk 'BEGIN {
    for (i = 1; i <= 900; i++)
        printf "%d;  %s%d.%d;  %d;%s\n", i * i % 9973, i % 41 ? "" : "\342\210\222", i, i * 7919, i % 13, i % 7 ? "" : "\r"
}' >data

cat >symbols.alg <<'END'
begin integer c; real x;
again: inreal(0, x); outreal(1, x); outstring(1, "and\n");
  for x := 1, 2 do begin insymbol(0, "0 ;0123", c); outinteger(1, c); outsymbol(1, "abc", 2) end;
  inchar(0, "12; ", c); outinteger(1, c); go to again
end
END
for library in nase edinburgh; do
    same_unbuffered symbols.alg data --library=$library
done
sed 's/inchar/insymbol/' symbols.alg >os360.alg
same_unbuffered os360.alg data --library=os360

cat >kdf9.alg <<'END'
T| !begin open(20); open(10);
again: write(30, format({-ndddd.dd}), read(20)); write text(10, {a_long_text}); out basic symbol(10, in basic symbol(20));
  !goto again !end |
END
same_unbuffered kdf9.alg data

cat >elliott.alg <<'END'
T; "BEGIN" "REAL" X; AGAIN: "READ" X; ADVANCE(1); "PRINT" X, {A{S2}B}, DECODE(1); "GOTO" AGAIN "END";
END
same_unbuffered elliott.alg data

cat >hp.alg <<'END'
HPAL,B,"T"
BEGIN INTEGER I, J, K; REAL X, Y;
AGAIN: READ(5,*,X,Y); READ(5,#(3A2),I,J,K);
WRITE(2,#(2F9.2,"AND",3A2),X,Y,I,J,K); GO TO AGAIN END$
END
same_unbuffered hp.alg data

# A text comes out of its memo as it did the first time, wherever the line is broken.
cat >texts.alg <<'END'
T| !begin !integer i; !for i := 1 !step 1 !until 40 !do write text(30, {ABCDEFG}); write text(30, {{c}}) !end |
END
expect_equal "$("$ALGOLC" run texts.alg)" "$(printf 'ABCDEFG%.0s' {1..40} | fold -w 120)"

# C reads and writes between the characters, and hands over different strings that come to lie at the same address.
cat >mixed.alg <<'END'
begin
  procedure between(p); procedure p; code "between";
  procedure find(text); string text; begin integer c; inchar(0, text, c); outchar(1, "123", c); inchar(0, text, c); outchar(1, "123", c) end;
  between(find)
end
END
cat >between.c <<'END'
#include <stdio.h>
void between(void (*find)(const char *)) {
    for (int i = 0; i < 3; i++) {
        find((const char *[]){"abc", "bca", "cab"}[i]);
        putchar(getchar());
    }
}
END
"$ALGOLC" mixed.alg between.c
expect_equal "$(./mixed <<<'ab-ab+ab.')" "12-31+23."
