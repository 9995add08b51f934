BEGIN LIBRARY "ALIB"
INTEGER PROCEDURE f(n); VALUE n; INTEGER n; f:=f(n+1)%3;
error(LABEL caught); write(1,f(0));
caught: write(1,chin(13))
END FINISH
