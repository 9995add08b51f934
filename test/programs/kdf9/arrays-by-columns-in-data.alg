!begin !comment read array takes what write array prints, and three dimensions by rows;
  !array m[1:2, 1:2], c[1:2, 1:1, 0:2];
  !procedure show(x); !value x; !real x; write(30, format({snd}), x);
  open(20);
  read array(20, m, {M}); show(m[1, 1]); show(m[1, 2]); show(m[2, 1]); show(m[2, 2]);
  read array(20, c, {C}); show(c[1, 1, 1]); show(c[1, 1, 2]); show(c[2, 1, 0]); show(c[2, 1, 2]);
  close(20)
!end
|
{MM} 1; 1; 1; 9; | {M} -1; 2; 2; 2; 1; 2; 3; 4; |
{C} 1; 3; 2; 1; 3; 1; 2; 3; 4; 5; 6; |
