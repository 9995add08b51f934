BEGIN REAL PROCEDURE root(x); VALUE x; REAL x; CODE "cbrtf";
write(1,root(27))
END FINISH
