comment Procedures in assembly language on CP/M:

    algolc run --target=cpm-8080 checksum.alg checksum.s;
begin
  comment The CRC-16 that XMODEM uses;
  integer procedure crc(text); string text; code "crc";

  comment Gives the least and the greatest of a[1:n];
  procedure extremes(a, n, least, greatest); value n; integer array a; integer n, least, greatest; code "extremes";

  integer array sums[1:3];
  integer low, high;
  sums[1] := crc("123456789");
  sums[2] := crc("ALGOL 60");
  sums[3] := crc("CP/M");
  extremes(sums, 3, low, high);
  outinteger(1, sums[1]);
  outinteger(1, low);
  outinteger(1, high);
  outstring(1, "\n")
end
