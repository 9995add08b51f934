% A join may be stored in a variable that is one of its parts, and is cut like any string %
begin
  string(8) s; string(20) t;
  string(6) array w[1:2];
  string function change; begin s := "new"; change := "!"; end;
  s := "ab"; t := "0123456789";
  s := s || "c"; write(s);
  s := "x" || s; write(s);
  s := s || s; write(s);
  s := "y" || s; write(s);
  s := t || s; write(s);
  s := "ab"; s := s || "-" || s; write(s);
  s := s || change; write(s);
  w[1] := "p"; w[2] := w[1] || w[1]; w[2] := w[1] || w[2]; write(w[2]);
  if t || "a" < t || "b" and t || "a" > t then write("ordered");
  t := "0123456x89"; if t > "0123456789" and t < "1" then write("ordered");
end
