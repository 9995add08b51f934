HPAL,"ROMBG"
BEGIN COMMENT ROMBERG'S TABLE, WITH POWERS OF 2 AND 4,
   IN ROOM FOR THE HIGHEST ORDER;
   INTEGER ORDER, OUTER, INNER, R, S, COUNT;
   REAL PROCEDURE ROMBERG(B, N); VALUE B, N; REAL B; INTEGER N;
   BEGIN REAL ARRAY T[0 : 24, 0 : 24]; INTEGER K, M, I; REAL H, SUM;
      T[0, 0] := B * (1 + 1 / (1 + B * B)) / 2;
      FOR K := 1 STEP 1 UNTIL N DO
      BEGIN H := B / 2 ^ K; SUM := 0;
         FOR I := 1 STEP 2 UNTIL 2 ^ K DO
            SUM := SUM + 1 / (1 + (I * H) ^ 2);
         T[K, 0] := T[K - 1, 0] / 2 + H * SUM;
         FOR M := 1 STEP 1 UNTIL K DO
            T[K, M] := (4 ^ M * T[K, M - 1] - T[K - 1, M - 1])
              / (4 ^ M - 1)
      END;
      ROMBERG := T[N, N]
   END;
   READ(1, *, ORDER, OUTER, INNER); COUNT := 0;
   FOR R := 1 STEP 1 UNTIL OUTER DO
      FOR S := 1 STEP 1 UNTIL INNER DO
         IF ROMBERG(S / 4 + R / 4096, ORDER) < 0.6 THEN
            COUNT := COUNT + 1;
   WRITE(2, #(I7), COUNT)
END$
