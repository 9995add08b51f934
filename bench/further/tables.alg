begin
  comment Filling tables: the edit distance of two strings, a knapsack, and shortest paths. Input: size, rounds, seed;
  integer n, rounds, seed, check, r;

  integer procedure draw(m); value m; integer m;
  begin
    seed := seed * 1103 + 12345; seed := seed - seed % 1000003 * 1000003;
    draw := seed - seed % m * m
  end draw;

  integer procedure min(a, b); value a, b; integer a, b;
    min := if a < b then a else b;

  integer procedure distance(n); value n; integer n;
  begin
    integer array s, t[1:n], d[0:n, 0:n];
    integer i, j;
    for i := 1 step 1 until n do begin s[i] := draw(4); t[i] := draw(4); d[i, 0] := d[0, i] := i end;
    for i := 1 step 1 until n do
      for j := 1 step 1 until n do
        d[i, j] := min(min(d[i - 1, j], d[i, j - 1]) + 1, d[i - 1, j - 1] + (if s[i] = t[j] then 0 else 1));
    distance := d[n, n]
  end distance;

  integer procedure knapsack(n, room); value n, room; integer n, room;
  begin
    integer array best[0:room];
    integer i, w, weight, worth;
    for i := 1 step 1 until n do
    begin
      weight := 1 + draw(50); worth := draw(100);
      for w := room step -1 until weight do
        if best[w - weight] + worth > best[w] then best[w] := best[w - weight] + worth
    end;
    knapsack := best[room]
  end knapsack;

  integer procedure paths(n); value n; integer n;
  begin
    integer array d[1:n, 1:n];
    integer i, j, k, via;
    for i := 1 step 1 until n do for j := 1 step 1 until n do d[i, j] := 1 + draw(1000);
    for k := 1 step 1 until n do
      for i := 1 step 1 until n do
      begin
        via := d[i, k];
        for j := 1 step 1 until n do d[i, j] := min(d[i, j], via + d[k, j])
      end;
    paths := d[1, n]
  end paths;

  ininteger(0, n); ininteger(0, rounds); ininteger(0, seed);
  check := 0;
  for r := 1 step 1 until rounds do check := check + distance(n) + knapsack(n % 2, 2 * n) + paths(n % 4);
  outinteger(1, check); outstring(1, "\n")
end
