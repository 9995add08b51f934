BEGIN COMMENT Constant bases and exponents give what variable ones give;
  INTEGER I, WRONG;
  PROCEDURE CHECK(P, B, N); INTEGER P, B, N; BEGIN IF P <> B ** N THEN WRONG := WRONG + 1; END;
  FOR I := 0 STEP 1 UNTIL 130 DO
  BEGIN
    CHECK(2 ** I, 2, I); CHECK((-1) ** I, -1, I); CHECK(10 ** I, 10, I);
    CHECK(I ** 2, I, 2); CHECK((-I) ** 3, -I, 3);
  END;
  WRITE(WRONG);
END
