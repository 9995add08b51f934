BEGIN {an open { brace} write(1,1); {another} write(1,2) END FINISH and "anything' after it
