begin
  comment Report 5.2.5: the elements that old and new bounds share keep their values;
  procedure visit(low, high); value low, high; integer low, high;
  begin
    own integer array a[1:1, low:high]; integer i;
    if high = 2 then begin a[1, 1] := 11; a[1, 2] := 12 end
    else for i := low step 1 until high do outinteger(1, a[1, i])
  end;
  visit(1, 2); visit(1, 3); visit(2, 3); visit(3, 4)
end
