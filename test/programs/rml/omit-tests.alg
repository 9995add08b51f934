BEGIN PROCEDURE testit; write(1,1);
testit; write(1,2)
END FINISH
