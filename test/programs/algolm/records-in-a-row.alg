% Records that are read or written one after another, while the same file comes and goes under a second name %
begin
  file f[20];
  integer i, n;
  f := "ROW.DAT";
  for i := 1 step 1 until 5 do write f(i, i * 10);
  read f, 1(n); write(n);
  read f(n, i); write(n, i);
  begin
    file g[20];
    g := "ROW.DAT";
    write g, 3(33, 0);
  end;
  read f(n); write(n);
  read f, 5(n); write(n);
  read f(n); write(n);
  write f, 6(6);
  write f(7);
  write f(8);
  begin
    file g[20];
    g := "ROW.DAT";
    read g, 7(n); write(n);
  end;
end
