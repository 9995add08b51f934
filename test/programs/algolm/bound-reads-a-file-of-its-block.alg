% A function that a bound calls may read a file that is declared above it in the same block %
begin
  begin
    file f;
    f := "SIZE.DAT";
    write f(3, 7);
  end;
  begin
    file f;
    integer function size;
    begin integer n; f := "SIZE.DAT"; read f(n); size := n; end;
    integer array a[1:size];
    read f(a[3]);
    write(a[3]);
  end;
end
