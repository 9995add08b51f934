!begin
  !comment Knuth and Merner's General Problem Solver, the worked example of Randell and Russell, in KDF9 ALGOL.
    All four parameters are called by name, so one function serves as any loop around any assignment,
    and nested calls make nested loops;

  !real !procedure solve(counter, last, target, formula);
    !real counter, last, target, formula;
  !begin
    !for counter := 1 !step 1 !until last !do target := formula;
    solve := 1
  !end solve;

  !real row, column, term, ignored;
  !array sums[1:2, 1:3], weights[1:3, 1:2], product[1:2, 1:2];

  !procedure show(title, matrix, columns);
    !value columns; !string title; !array matrix; !integer columns;
  !begin
    !integer r, c;
    write text(30, title);
    !for r := 1, 2 !do
    !begin
      newline(30, 1);
      !for c := 1 !step 1 !until columns !do write(30, format({ss-ndd}), matrix[r, c])
    !end;
    newline(30, 1)
  !end show;

  !comment Two matrices are filled, each by one statement;
  ignored := solve(column, 3, row, solve(row, 2, sums[row, column], row + column));
  ignored := solve(column, 2, row, solve(row, 3, weights[row, column], row - column));
  show({row$plus$column}, sums, 3);

  !comment And a third statement multiplies them;
  ignored := solve(row, 2, ignored, solve(column, 2, ignored,
    solve(term, 1, product[row, column], 0) *
    solve(term, 3, product[row, column], product[row, column] + sums[row, term] * weights[term, column])));
  show({the$product}, product, 2)
!end
|
