begin
  comment Radix-2 fast Fourier transforms, there and back. Input: log2 of the length, rounds;
  integer m, n, rounds, r, i;
  ininteger(0, m); ininteger(0, rounds);
  n := 2 ^ m;
  begin
    array re, im[0:n - 1], c, s[0:n % 2 - 1];
    real total;

    procedure fft(x, y, n, sense); value n, sense; array x, y; integer n; real sense;
    begin
      integer i, j, k, half, stride;
      real t, u, wr, wi;
      j := 0;
      for i := 0 step 1 until n - 2 do
      begin
        if i < j then
        begin t := x[i]; x[i] := x[j]; x[j] := t; t := y[i]; y[i] := y[j]; y[j] := t end;
        k := n % 2;
      carry:
        if k <= j then begin j := j - k; k := k % 2; go to carry end;
        j := j + k
      end;
      half := 1;
      for stride := n % (2 * half) while half < n do
      begin
        for i := 0 step 2 * half until n - 1 do
          for k := 0 step 1 until half - 1 do
          begin
            wr := c[k * stride]; wi := sense * s[k * stride];
            j := i + k + half;
            t := wr * x[j] - wi * y[j]; u := wr * y[j] + wi * x[j];
            x[j] := x[i + k] - t; y[j] := y[i + k] - u;
            x[i + k] := x[i + k] + t; y[i + k] := y[i + k] + u
          end;
        half := 2 * half
      end
    end fft;

    for i := 0 step 1 until n % 2 - 1 do
    begin c[i] := cos(6.283185307179586 * i / n); s[i] := sin(6.283185307179586 * i / n) end;
    for i := 0 step 1 until n - 1 do begin re[i] := i - i % 7 * 7; im[i] := i - i % 3 * 3 end;
    for r := 1 step 1 until rounds do
    begin
      fft(re, im, n, -1); fft(re, im, n, 1);
      for i := 0 step 1 until n - 1 do begin re[i] := re[i] / n; im[i] := im[i] / n end
    end;
    total := 0;
    for i := 0 step 1 until n - 1 do total := total + re[i] + 2 * im[i];
    outinteger(1, total); outstring(1, "\n")
  end
end
