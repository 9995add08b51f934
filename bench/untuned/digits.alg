DIGITS;
"BEGIN" "COMMENT" A FACTORIAL TO ALL ITS FIGURES, TWO TO A WORD, IN CHECKED INTEGERS;
   "INTEGER" N, ROUNDS, R, K, I, TOP, CARRY, T, SUM;
   "INTEGER" "ARRAY" D[1 : 2000];
   "READ" N; "READ" ROUNDS;
   "FOR" R := 1 "STEP" 1 "UNTIL" ROUNDS "DO"
   "BEGIN" D[1] := R; TOP := 1;
      "FOR" K := 2 "STEP" 1 "UNTIL" N "DO"
      "BEGIN" CARRY := 0;
         "FOR" I := 1 "STEP" 1 "UNTIL" TOP "DO"
         "BEGIN" T := D[I] * K + CARRY; CARRY := T "DIV" 100; D[I] := T - 100 * CARRY "END";
         "FOR" T := CARRY "WHILE" T > 0 "DO"
         "BEGIN" TOP := TOP + 1; CARRY := T "DIV" 100; D[TOP] := T - 100 * CARRY "END"
      "END"
   "END";
   SUM := 0;
   "FOR" I := 1 "STEP" 1 "UNTIL" TOP "DO" SUM := SUM + D[I];
   "PRINT" SUM
"END";
