BEGIN COMMENT Prints thousands of lines with an integer, a text and a real;
INTEGER rows, row, i;
rows:=read(1);
FOR row:=1 STEP 1 UNTIL rows DO
FOR i:=1 STEP 1 UNTIL 1000 DO
BEGIN write(1,row-i); text(1,"GIVES"); rwrite(1,row+i/7,11,2); skip(1) END
END FINISH
