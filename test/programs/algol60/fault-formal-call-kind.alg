begin
  procedure call(p); procedure p; p(true);
  procedure one(x); value x; real x; outreal(1, x);
  call(one)
end
