# Objects carry their source, and are optimised together when they are linked.
source "$(dirname "$0")/../support/script.sh"

cat >unit.alg <<'ALGOL'
integer procedure sum(i, n, term); value n; integer i, n, term;
begin integer s; for i := 1 step 1 until n do
  s := s + term; sum := s end;
integer procedure ticket; begin own integer last; ticket := last := last + 1 end;
ALGOL
cat >main.alg <<'ALGOL'
begin
  integer procedure sum(i, n, term); value n; integer i, n, term; code;
  integer procedure ticket; code;
  integer procedure other; code "ticket";
  integer i;
  outinteger(1, sum(i, 4, i * i)); outinteger(1, ticket + 10 * other);
  outinteger(1, sum(i, 2, 2147483647))
end
ALGOL

# The unit keeps its own options, its one own variable, and its place in the chain of calls.
expect_as_apart() {
    expect_status 3 ./a.out
    expect_equal "$(xargs <stdout)" "30 21"
    expect_in stderr "unit.alg:3"
    expect_in stderr "main.alg:7"
}

"$ALGOLC" -c --trap-overflow unit.alg
"$ALGOLC" -c main.alg
rm unit.alg
expect_status 0 "$ALGOLC" -v --remarks main.alg unit.o -o a.out -MD
expect_in stderr "1 procedure of other units will be optimised with the program"
expect_in stderr "'ticket' is called in its object"
expect_as_apart
expect_not_in a.out "s := s + term"
expect_equal "$(cat a.d)" "a.out: main.alg unit.o"

expect_status 0 "$ALGOLC" -v main.o unit.o
expect_in stderr "1 procedure of other units"
expect_as_apart

# A record of a later version is passed over.
sed 's/source 1/source 9/' unit.o >later.o
expect_status 0 "$ALGOLC" -v main.o later.o
expect_not_in stderr "of other units"
expect_as_apart

"$ALGOLC" -c -O1 main.alg
expect_not_in main.o "outinteger(1"
