begin
  comment Heapsort that knows nothing of its data: the comparison and the exchange are called by name, with Jensen's
    device for the two places. It sorts one table by two different keys. Input: length, rounds, seed;
  integer n, rounds, seed, check, r, i, j;

  procedure sort(n, i, j, before, exchange); value n; integer n, i, j; Boolean before; procedure exchange;
  begin
    integer k;
    procedure sift(root, last); value root, last; integer root, last;
    begin
      integer child;
      for child := 2 * root while child <= last do
      begin
        if child < last then
        begin i := child; j := child + 1; if before then child := child + 1 end;
        i := root; j := child;
        if !before then go to done;
        exchange(root, child);
        root := child
      end;
    done:
    end sift;
    for k := n % 2 step -1 until 1 do sift(k, n);
    for k := n step -1 until 2 do begin exchange(1, k); sift(1, k - 1) end
  end sort;

  ininteger(0, n); ininteger(0, rounds); ininteger(0, seed);
  begin
    integer array key, other[1:n];
    procedure swap(p, q); value p, q; integer p, q;
    begin
      integer t;
      t := key[p]; key[p] := key[q]; key[q] := t;
      t := other[p]; other[p] := other[q]; other[q] := t
    end swap;

    check := 0;
    for r := 1 step 1 until rounds do
    begin
      for i := 1 step 1 until n do
      begin
        seed := seed * 1103 + 12345; seed := seed - seed % 1000003 * 1000003;
        key[i] := seed; other[i] := seed % 7 + i
      end;
      sort(n, i, j, key[i] < key[j], swap);
      check := check + key[n % 3];
      sort(n, i, j, other[i] > other[j], swap);
      check := check + other[n % 3]
    end;
    outinteger(1, check); outstring(1, "\n")
  end
end
