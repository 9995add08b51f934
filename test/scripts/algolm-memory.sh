# Loops that build strings and decimals run in constant memory, and a program links only the runtime that it uses.
source "$(dirname "$0")/../support/script.sh"

# Half a million rounds, on a stack of 1 MiB and in 128 MiB of address space, of which the stack's guard takes half.
cat >loops.alg <<'END'
begin
  integer i, j, n;
  decimal total;
  string(200) s;
  string(n) function twice(t);
  string(n) t;
    twice := t || t;
  string function leave(t);
  string(400) t;
    goto left;
  n := 200;
  for i := 1 step 1 until 500 do
  begin
    j := 0;
    while twice("a" || "b") || s <> "" and (j := j + 1) <= 1000 do
    begin
      string(n) array v[1:3];
      decimal(n) d;
      v[2] := "0123456789012345678901234567890123456789" || "0123456789";
      s := twice(v[2] || v[2]);
      d := j * 1.5 / 3;
      total := total + d;
    end;
  end;
  i := j := 0;
left:
  if (j := j + 1) > 1000 then begin j := 1; i := i + 1; end;
  if i < 500 then s := leave(s || s) || s;
  write(total);
end
END
for level in -O0 -O2; do
    "$ALGOLC" build $level --stack=1M loops.alg -o loops
    (ulimit -v 131072 && expect_status 0 ./loops)
    expect_equal "$(tr -d '\n' <stdout)" ' 125125000.00'
    expect_equal "$(cat stderr)" ''
done

need nm
echo 'begin write("count", 1); end' >small.alg
"$ALGOLC" build small.alg -o small
nm small >symbols
expect_in symbols algol_algolm_write
for part in scaled_add text_store field_text close_files; do
    expect_not_in symbols "algol_algolm_$part"
done

# Without optimisation, the many fetches of a large program share one check, which lets them be below the array too.
{
    echo 'begin integer array a[1:2]; integer i, sum; a[1] := 1;'
    for _ in $(seq 130); do echo 'sum := sum + a[i] + a[i + 1];'; done
    echo 'writeon(sum); end'
} >many.alg
expect_status 0 "$ALGOLC" run -O0 many.alg
expect_equal "$(cat stdout)" "   130"
