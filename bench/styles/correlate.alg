HPAL,"CORRL"
BEGIN COMMENT CORRELATES A SIGNAL WITH ITSELF, IN WHILE STATEMENTS;
   INTEGER N, ROUNDS, R, LAG, I, SUM, PEAK;
   INTEGER ARRAY S[1 : 2000];
   READ(1, *, N, ROUNDS);
   PEAK := 0; R := 0;
   WHILE R < ROUNDS DO
   BEGIN R := R + 1; I := 1;
      WHILE I <= N DO BEGIN S[I] := (I + R) MOD 7 - 3; I := I + 1 END;
      LAG := 1;
      WHILE LAG < N DO
      BEGIN SUM := 0; I := LAG;
         WHILE I < N DO
         BEGIN I := I + 1; SUM := SUM + S[I] * S[I - LAG] END;
         IF SUM > PEAK THEN PEAK := SUM;
         LAG := LAG + 1
      END
   END;
   WRITE(2, #(I7), PEAK)
END$
