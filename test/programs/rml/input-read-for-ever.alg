BEGIN INTEGER c; again: c:=chin(1); GOTO again
END FINISH
