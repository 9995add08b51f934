BEGIN write(1,read(0))
END FINISH
