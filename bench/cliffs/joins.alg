% Builds lines by adding syllables to them, and keeps the greatest %
begin
  integer lines, rounds, r, i, j, seed;
  string(4) array syllable[0:7];
  string(200) line, greatest;
  read(lines, rounds);
  syllable[0] := "ka"; syllable[1] := "lom"; syllable[2] := "i"; syllable[3] := "nest";
  syllable[4] := "ru"; syllable[5] := "bar"; syllable[6] := "te"; syllable[7] := "sho";
  for r := 1 step 1 until rounds do
    for i := 1 step 1 until lines do
    begin
      line := "";
      for j := 1 step 1 until 50 do
      begin
        seed := seed * 19 + 7;
        seed := seed - seed / 809 * 809;
        line := line || syllable[seed - seed / 8 * 8];
      end;
      if line > greatest then greatest := line;
    end;
  writeon(greatest);
end
