comment Subscripts far from zero give addresses that wrap round, which the assembler and the linker must accept;
begin
  integer array first[1:14000], low[-16000:-15990], high[10000:10010], higher[30000:30010], last[1:14000];
  integer i, n;
  n := raw_in(0) + 4;
  for i := 0 step n until 10 do
  begin
    low[i - 16000] := i; high[i + 10000] := 2 * i; higher[i + 30000] := 3 * i;
    first[1000 * i + 1] := last[14000 - i] := 1
  end;
  for i := n step n until 10 do
    outinteger(1, low[i - 16000] + high[i + 10000] + higher[i + 30000] + first[1000 * i + 1] + last[14000 - i]);
  for i := 13990 step 1 until 14000 do outinteger(1, last[i] + first[i])
end
