POWERS;
"BEGIN" "INTEGER" N;
  "FOR" N := -64, -63, -62, -1, 0, 61, 62, 63 "DO" "PRINT" SCALED(6), (-2) ^ N, SAMELINE, (-1) ^ N
"END";
