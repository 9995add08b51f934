begin
  fault("the pivot is", 0.125)
end
