BEGIN COMMENT an unspecified formal counts as an integer, alone or in a sum;
PROCEDURE halve(x);
BEGIN write(1,x%2); write(1,(x*3+1)%2) END;
halve(7)
END FINISH
