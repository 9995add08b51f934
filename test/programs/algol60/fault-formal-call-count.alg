begin
  procedure call(p); procedure p; p(1, 2);
  procedure one(x); value x; real x; outreal(1, x);
  call(one)
end
