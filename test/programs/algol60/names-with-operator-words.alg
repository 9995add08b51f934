begin
  comment to MARST, blanks mean nothing in a name, whatever the words;
  integer rows and columns;
  rows and columns := 7;
  go to print or stop;
print or stop: outinteger(1, rowsandcolumns)
end
