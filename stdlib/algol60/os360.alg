comment The library of OS/360's ALGOL, as far as it is not in environment.alg or differs from that;

comment How many figures of a real are written;
integer procedure figures_; figures_ := 7;

integer procedure length(text); string text; code "algol_60_os360_length";

procedure outstring(set, text); value set; integer set; string text; code "algol_60_os360_outstring";
procedure outinteger(set, i); value set, i; integer set, i; code "algol_60_os360_outinteger";
procedure outsymbol(set, text, n); value set, n; integer set, n; string text; code "algol_60_os360_outsymbol";
procedure write_real_(set, x, figures); value set, x, figures; integer set, figures; real x;
  code "algol_60_os360_outreal";

procedure outreal(set, x); value set, x; integer set; real x;
  write_real_(set, x, figures_);

integer procedure read_symbol_(set, text); value set; integer set; string text; code "algol_60_os360_insymbol";

procedure insymbol(set, text, n); value set; integer set, n; string text;
  n := read_symbol_(set, text);

comment These take the place of those on which ininteger, inreal, newline and the like are built;

integer procedure read_integer_(set, greatest); value set, greatest; integer set, greatest;
  code "algol_60_os360_ininteger";
real procedure read_real(set); value set; integer set; code "algol_60_os360_inreal";
procedure raw_out(set, c); value set, c; integer set, c; code "algol_60_os360_raw_out";

procedure write_character_(set, text, n); value set, n; integer set, n; string text;
  raw_out(set, byte_(text, n));

comment Truth values and arrays;

procedure outboolean(set, b); value set, b; integer set; Boolean b; code "algol_60_os360_outboolean";
Boolean procedure read_Boolean_(set); value set; integer set; code "algol_60_os360_inboolean";

procedure inboolean(set, b); value set; integer set; Boolean b;
  b := read_Boolean_(set);

procedure read_reals_(set, a, greatest); value set, greatest; integer set, greatest; real array a;
  code "algol_60_os360_inarray";
procedure read_integers_(set, a, greatest); value set, greatest; integer set, greatest; integer array a;
  code "algol_60_os360_inarray";
procedure read_Booleans_(set, a, greatest); value set, greatest; integer set, greatest; Boolean array a;
  code "algol_60_os360_inarray";

procedure inarray(set, a); value set; integer set; real array a; read_reals_(set, a, greatest_integer_);
procedure intarray(set, a); value set; integer set; integer array a; read_integers_(set, a, greatest_integer_);
procedure inbarray(set, a); value set; integer set; Boolean array a; read_Booleans_(set, a, greatest_integer_);

procedure write_reals_(set, a, figures); value set, figures; integer set, figures; real array a;
  code "algol_60_os360_outarray";
procedure write_integers_(set, a, figures); value set, figures; integer set, figures; integer array a;
  code "algol_60_os360_outarray";
procedure write_Booleans_(set, a, figures); value set, figures; integer set, figures; Boolean array a;
  code "algol_60_os360_outarray";

procedure outarray(set, a); value set; integer set; real array a; write_reals_(set, a, figures_);
procedure outtarray(set, a); value set; integer set; integer array a; write_integers_(set, a, figures_);
procedure outbarray(set, a); value set; integer set; Boolean array a; write_Booleans_(set, a, figures_);

comment PUT and GET call the program's list procedure, which calls its parameter for each value or variable;

procedure store_begin_(n); value n; integer n; code "algol_60_store_begin";
procedure store_integer_(n, i); value n, i; integer n, i; code "algol_60_store_integer";
procedure store_real_(n, x); value n, x; integer n; real x; code "algol_60_store_real";
procedure store_Boolean_(n, b); value n, b; integer n; Boolean b; code "algol_60_store_boolean";
integer procedure stored_kind_(n, item); value n, item; integer n, item; code "algol_60_stored_kind";
integer procedure stored_integer_(n, item); value n, item; integer n, item; code "algol_60_stored_integer";
real procedure stored_real_(n, item); value n, item; integer n, item; code "algol_60_stored_real";

procedure put(n, list); value n; integer n; procedure list;
begin
  procedure transmit(x);
    if is_integer_(x) then store_integer_(n, x)
    else if is_Boolean_(x) then store_Boolean_(n, x)
    else store_real_(n, x);
  store_begin_(n);
  list(transmit)
end;

procedure get(n, list); value n; integer n; procedure list;
begin
  integer item;
  procedure transmit(x);
  begin
    integer kind;
    kind := stored_kind_(n, item);
    if kind = 1 then x := stored_integer_(n, item)
    else if kind = 2 then x := stored_real_(n, item)
    else x := stored_integer_(n, item) != 0;
    item := item + 1
  end;
  item := 0;
  list(transmit)
end;
