begin
  switch s := s[1];
  go to s[1]
end
