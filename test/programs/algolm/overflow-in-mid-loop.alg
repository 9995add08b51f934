begin
  comment Each overflow is reported once, and its 1 is what the later rounds work on;
  integer i, s;
  integer array a[0:700];
  for i := 0 step 1 until 700 do a[i] := 30;
  for i := 1 step 1 until 700 do a[i] := a[i] + a[i - 1];
  write(a[511], a[545], a[546], a[700]);
  s := 16000;
  for i := 1 step 1 until 20 do s := s + a[i] - a[i];
  write(s)
end
