!begin !comment a magnetic tape takes characters as a punch does, and gives them back as a reader does;
  !integer i;
  find(100, {$$$$$$$$}); open(20);
  !for i := 1, 2, 3 !do output(100, read(20) * i);
  interchange(100); rewind(100);
  write(30, format({nddc}), read(100) + read(20));
  interchange(100); write text(100, {7;}); interchange(100); rewind(100);
  !for i := 1, 2, 3, 4 !do write(30, format({nddc}), read(100));
  close(100); close(20)
!end
| 10; 20; 30; 1~2; |
