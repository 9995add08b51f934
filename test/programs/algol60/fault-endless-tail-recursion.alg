begin
  comment a call that is the last thing done must not turn into a loop without end;
  procedure again; again;
  again
end
