BEGIN REAL x;
FOR x:=1.5e38,-1.25e-37,0.5,0.05,9.999996,16777216.0,-0.0 DO
BEGIN rwrite(1,x); rwrite(1,x,0,1); rwrite(1,x,5,1); skip(1) END;
rwrite(1,1/1024,15,12); rwrite(1,0.125,5,2); rwrite(1,0^0,2,0); rwrite(1,0^2.5,2,0)
END FINISH
