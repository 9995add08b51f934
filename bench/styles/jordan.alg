JORDAN;
"BEGIN" "COMMENT" SOLVES EQUATIONS BY THE METHOD OF GAUSS AND JORDAN, IN PLACE,
   WITH EVERY OPERATION CHECKED. A FOR LIST PASSES OVER THE PIVOTAL ROW;
   "INTEGER" N, ROUNDS, R, I, J, K;
   "REAL" F, TOTAL;
   "READ" N; "READ" ROUNDS;
   "BEGIN" "REAL" "ARRAY" A[1 : N, 1 : N + 1];
      TOTAL := 0;
      "FOR" R := 1 "STEP" 1 "UNTIL" ROUNDS "DO"
      "BEGIN"
         "FOR" I := 1 "STEP" 1 "UNTIL" N "DO"
         "BEGIN" "FOR" J := 1 "STEP" 1 "UNTIL" N "DO" A[I, J] := 1 / (I + J);
            A[I, I] := A[I, I] + 2; A[I, N + 1] := R
         "END";
         "FOR" K := 1 "STEP" 1 "UNTIL" N "DO"
            "FOR" I := 1 "STEP" 1 "UNTIL" K - 1, K + 1 "STEP" 1 "UNTIL" N "DO"
            "BEGIN" F := A[I, K] / A[K, K];
               "FOR" J := K "STEP" 1 "UNTIL" N + 1 "DO" A[I, J] := A[I, J] - F * A[K, J]
            "END";
         TOTAL := TOTAL + A[N, N + 1] / A[N, N]
      "END";
      "PRINT" ENTIER(TOTAL / 10)
   "END"
"END";
