begin
  file f;
  write f(1);
end
