BEGIN write(1,input(1))
END FINISH
