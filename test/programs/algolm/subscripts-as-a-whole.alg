% Only the place of an element is checked, at both ends %
begin
  string array t[1:2, 1:3];
  t[1, 4] := "wrapped";
  write(t[2, 1]);
  t[1, 0] := "below";
end
