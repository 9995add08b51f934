!begin !comment the original ran a program whose type errors were never obeyed;
  !integer i; !real x; !Boolean b;
  !if i > 0 !then
  !begin i := x % 2; b := i !or b; i := b; i := x := 1; !if i !then i := 0 !end;
  write text(30, {reached{c}});
  b := i
!end
|
