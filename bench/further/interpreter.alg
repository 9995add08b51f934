begin
  comment A stack machine, dispatched through a switch, that adds up the lengths of Collatz sequences. Input: how many;
  integer array text[0:99], stack[0:15], store[0:2];
  integer size, pc, top;
  switch operation := push, load, save, add, multiply, halve, odd, less, jump, unless, halt;

  procedure put(op, operand); value op, operand; integer op, operand;
  begin text[size] := op; text[size + 1] := operand; size := size + 2 end;

  size := 0;
  comment 0: while 0 < n, x := n;
  put(1, 0); put(2, 0); put(8, 0); put(10, 68); put(2, 0); put(3, 1);
  comment 12: while 1 < x, count := count + 1;
  put(1, 1); put(2, 1); put(8, 0); put(10, 58); put(2, 2); put(1, 1); put(4, 0); put(3, 2);
  comment 28: x := if odd x then 3 * x + 1 else x / 2;
  put(2, 1); put(7, 0); put(10, 50); put(2, 1); put(1, 3); put(5, 0); put(1, 1); put(4, 0); put(3, 1); put(9, 12);
  put(11, 0); put(2, 1); put(6, 0); put(3, 1); put(9, 12);
  comment 58: n := n - 1;
  put(2, 0); put(1, -1); put(4, 0); put(3, 0); put(9, 0); put(11, 0);
  ininteger(0, store[0]);
  pc := top := 0;

next: pc := pc + 2; go to operation[text[pc - 2]];
push: top := top + 1; stack[top] := text[pc - 1]; go to next;
load: top := top + 1; stack[top] := store[text[pc - 1]]; go to next;
save: store[text[pc - 1]] := stack[top]; top := top - 1; go to next;
add: top := top - 1; stack[top] := stack[top] + stack[top + 1]; go to next;
multiply: top := top - 1; stack[top] := stack[top] * stack[top + 1]; go to next;
halve: stack[top] := stack[top] % 2; go to next;
odd: stack[top] := stack[top] - stack[top] % 2 * 2; go to next;
less: top := top - 1; stack[top] := if stack[top] < stack[top + 1] then 1 else 0; go to next;
jump: pc := text[pc - 1]; go to next;
unless: if stack[top] = 0 then pc := text[pc - 1]; top := top - 1; go to next;
halt: outinteger(1, store[2]); outstring(1, "\n")
end
