% A jump closes the files of every block that it leaves, also those of callers, and no others %
begin
  integer n;
  file log;
  procedure show(name);
  string name;
  begin
    file f;
    f := name;
    n := -1;
    read f(n);
    write(name, n);
  end;
  procedure outer(level);
  integer level;
  begin
    file own;
    procedure escape;
      goto landed;
    procedure inner;
    begin
      file g;
      g := "INNER";
      write g(level * 10);
      escape;
    end;
    own := if level = 1 then "ONE" else "TWO";
    if level = 1 then outer(2);
    inner;
  landed:
    show("INNER");
    write own(level);
    if level = 1 then goto done;
  end;
  log := "LOG";
  outer(1);
done:
  show("ONE");
  show("TWO");
  write log(3);
  log := "OTHER";
  show("LOG");
end
