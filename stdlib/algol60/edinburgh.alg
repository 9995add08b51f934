COMMENT The library of Edinburgh ALGOL, as far as it is not in environment.alg or differs from that.
  The key words are in capitals, since one procedure is called code;

REAL PROCEDURE cputime; CODE "algol_60_processor_time";

COMMENT Streams;

PROCEDURE selectinput(stream); VALUE stream; INTEGER stream; CODE "algol_60_select_input";
PROCEDURE selectoutput(stream); VALUE stream; INTEGER stream; CODE "algol_60_select_output";
PROCEDURE closestream(stream); VALUE stream; INTEGER stream; CODE "algol_60_close_stream";
INTEGER PROCEDURE input_; CODE "algol_60_selected_input";
INTEGER PROCEDURE output_; CODE "algol_60_selected_output";

COMMENT Input. The first four take the place of those on which inreal, ininteger and inchar are built;

REAL PROCEDURE read_real(channel); VALUE channel; INTEGER channel; CODE "algol_60_edinburgh_read_real";
INTEGER PROCEDURE read_integer_(channel, greatest); VALUE channel, greatest; INTEGER channel, greatest;
  CODE "algol_60_edinburgh_read_integer";
INTEGER PROCEDURE read_byte_(channel); VALUE channel; INTEGER channel; CODE "algol_60_edinburgh_read_byte";
INTEGER PROCEDURE read_position_(channel, text); VALUE channel; INTEGER channel; STRING text;
  read_position_ := position_(text, read_byte_(channel));
INTEGER PROCEDURE next_byte_(channel); VALUE channel; INTEGER channel; CODE "algol_60_edinburgh_next_byte";

REAL PROCEDURE read; read := read_real(input_);
BOOLEAN PROCEDURE readboolean; CODE "algol_60_edinburgh_read_boolean";
INTEGER PROCEDURE readch; readch := read_byte_(input_);
INTEGER PROCEDURE nextch; nextch := next_byte_(input_);
INTEGER PROCEDURE nextsymbol; nextsymbol := nextch;
PROCEDURE readsymbol(c); INTEGER c; c := readch;
PROCEDURE skipch; read_byte_(input_);
PROCEDURE copytext(ending); STRING ending; CODE "algol_60_edinburgh_copytext";

PROCEDURE insymbol(channel, text, n); VALUE channel; INTEGER channel, n; STRING text;
BEGIN
  INTEGER c;
  c := read_byte_(channel);
  n := IF c = 0 THEN 0 ELSE position_(text, c)
END;

COMMENT Output;

PROCEDURE print(x, before, after); VALUE x, before, after; REAL x; INTEGER before, after;
  CODE "algol_60_edinburgh_print";
PROCEDURE output(x); VALUE x; REAL x; CODE "algol_60_edinburgh_output";
PROCEDURE writetext(text); STRING text; CODE "algol_60_edinburgh_writetext";
PROCEDURE printstring(text); STRING text; CODE "algol_60_edinburgh_printstring";
INTEGER PROCEDURE code(text); STRING text; CODE "algol_60_edinburgh_code";
PROCEDURE repeat_(c, count); VALUE c, count; INTEGER c, count; CODE "algol_60_edinburgh_repeat";

PROCEDURE printch(c); VALUE c; INTEGER c; repeat_(c, 1);
PROCEDURE printsymbol(c); VALUE c; INTEGER c; repeat_(c, 1);
PROCEDURE spaces(count); VALUE count; INTEGER count; repeat_(32, count);
PROCEDURE newlines(count); VALUE count; INTEGER count; repeat_(10, count);
PROCEDURE space; spaces(1);
PROCEDURE newline; newlines(1);
PROCEDURE newpage; repeat_(12, 1);
PROCEDURE paperthrow; newpage;

PROCEDURE writeboolean(b); VALUE b; BOOLEAN b;
  IF b THEN printstring("'TRUE'   ") ELSE printstring("'FALSE'  ");

PROCEDURE outsymbol(channel, text, n); VALUE channel, n; INTEGER channel, n; STRING text;
  outchar(channel, text, n);
