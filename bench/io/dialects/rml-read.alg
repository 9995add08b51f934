BEGIN COMMENT Reads thousands of pairs of an integer and a real;
INTEGER rows, row, i, k, large;
rows:=read(1); large:=0;
FOR row:=1 STEP 1 UNTIL rows DO
FOR i:=1 STEP 1 UNTIL 1000 DO
BEGIN	k:=read(1);
	IF read(1)>k THEN large:=IF large=9999 THEN 0 ELSE large+1
END;
write(1,large); skip(1)
END FINISH
