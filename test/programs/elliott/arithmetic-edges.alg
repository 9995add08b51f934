EDGES;
"BEGIN" "INTEGER" N, Z; "REAL" X; "INTEGER" "ARRAY" A[-2:3, 5:5];
  "FOR" X := 0 "STEP" 0.1 "UNTIL" 2 "DO" N := N + 1;
  "PRINT" N; N := 0;
  "FOR" X := 2 "STEP" -0.1 "UNTIL" 0 "DO" N := N + 1;
  "PRINT" N; N := 0;
  "FOR" X := 0 "STEP" 0.1 "UNTIL" 1.99999 "DO" N := N + 1;
  "PRINT" N;
  "PRINT" 2^(1+1), 2^((2)), Z^0, Z^(-1), 0.0^0.0, 2^(-100), ?78, 100000 > -100000, (-131071-1) "DIV" 2;
  "PRINT" LOWBOUND(A, 1), RANGE(A, 1), RANGE(A, 2);
  "PRINT" FREEPOINT(2), 0.125, 0.999, 99.5, 0.005, ALIGNED(15, 0), 1?14, SCALED(2), 9.96, -?-200
"END";
