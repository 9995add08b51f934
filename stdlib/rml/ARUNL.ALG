{ARUNL: the two procedures that the long-integer runtime adds.}

PROCEDURE pow10(scale); VALUE scale; INTEGER scale; ioc(46);
REAL PROCEDURE lrem(dividend,divisor); VALUE dividend,divisor; REAL dividend,divisor; ioc(63);
