begin
  integer proc twice (n); value n; integer n; twice := 2 * n;
  proc show_it (n); value n; integer n; outinteger (1, n);
  show_it (twice (21)); show_it (&A)
end;
