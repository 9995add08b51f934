# Fortran calling ALGOL, and the reverse.
source "$(dirname "$0")/../support/script.sh"
need gfortran

cat >main.f90 <<'F'
module tools
contains
    subroutine halve(x)
        double precision :: x
        x = x / 2
    end subroutine
end module

program main
    use tools
    logical, external :: judge
    double precision :: x = 5
    logical :: long = .true.
    call again(halve, 2, x)
    if (judge('abc', long, 3) .and. .not. long) print '(F5.2)', x
end program
F
cat >unit.alg <<'ALGOL'
procedure again(p, n, x); value n; procedure p; integer n; real x;
  for n := n step -1 until 1 do p(x);
Boolean procedure Judge(s, long, n); value n; string s; Boolean long; integer n;
  begin long := length(s) > n; Judge := length(s) = n end;
ALGOL
expect_equal "$("$ALGOLC" run main.f90 unit.alg)" " 1.25"
[ ! -e tools.mod ] || fail "a module file was left behind"

cat >routines.f <<'F'
      INTEGER FUNCTION MEASURE(S, FLAG, F)
      CHARACTER*(*) S
      LOGICAL FLAG
      INTEGER F
      EXTERNAL F
      CHARACTER*8 TEXT
      WRITE (TEXT, '(I8)') F(LEN(S))
      READ (TEXT, *) MEASURE
      IF (FLAG) MEASURE = -MEASURE
      END
F
cat >calls.alg <<'ALGOL'
begin
  integer procedure measure(s, flag, f); value flag; string s; Boolean flag; integer procedure f; code;
  integer procedure exactly(s, flag, f); string s; Boolean flag; integer procedure f; code "measure_";
  integer procedure square(i); integer i; square := i * i;
  outinteger(1, measure("abc", true, square)); outinteger(1, exactly("abcd", false, square))
end
ALGOL
expect_equal "$("$ALGOLC" run calls.alg routines.f)" "-9 16 "
gfortran -c routines.f && ar rc routines.a routines.o
expect_equal "$("$ALGOLC" run -O0 calls.alg routines.a)" "-9 16 "

# HP ALGOL, in one command and as separate units.
cp "$ROOT"/examples/foreign/{hp-main.alg,hp-unit.alg,norms.f90} .
expect_equal "$("$ALGOLC" run hp-main.alg hp-unit.alg norms.f90)" "   .286   .429   .857"
"$ALGOLC" -c hp-unit.alg
expect_equal "$("$ALGOLC" run hp-main.alg norms.f90 hp-unit.o)" "   .286   .429   .857"

cat >count.alg <<'ALGOL'
HPAL,L,B,P,"TALLY"
PROCEDURE TALLY(K,STEPS); VALUE STEPS; INTEGER K,STEPS;
BEGIN INTEGER TOTAL;
  TOTAL:=TOTAL+STEPS; K:=TOTAL; WRITE(2,#("AT",I3),K)
END;
ALGOL
cat >counts.f90 <<'F'
integer(2) :: k
call tally(k, 2_2)
call tally(k, 3_2)
if (k /= 5) stop 1
end
F
expect_equal "$("$ALGOLC" run counts.f90 count.alg)" $'AT  2\nAT  5'
