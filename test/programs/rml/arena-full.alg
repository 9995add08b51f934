BEGIN LIBRARY "ALIB"
BEGIN ARRAY huge[1:300,1:300]; huge[300,300]:=1; text(1,"no address, no limit") END;
BEGIN ARRAY huge[1:300,1:300]; write(1,location(huge[1,1])) END
END FINISH
