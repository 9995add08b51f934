comment The environment of standard ALGOL 60: that of the Modified Report as GNU MARST has it,
  and procedures that programs for jff-algol, NASE A60, Racket and OS/360 expect. The other files here are opened after
  this one, for the libraries that differ from it;

comment The Modified Report;

integer procedure iabs(i); value i; integer i;
  iabs := if i < 0 then -i else i;

integer procedure maxint; maxint := greatest_integer_;
real procedure maxreal; maxreal := greatest_real_;
real procedure minreal; minreal := least_real_;
real procedure epsilon; epsilon := epsilon_;

procedure stop; stop_;

procedure fault(text, x); value x; string text; real x;
  fault_("fault", "%s %g", text, x);

integer procedure length(text); string text; code "algol_60_length";
integer procedure byte_(text, n); value n; string text; integer n; code "algol_60_byte";
integer procedure position_(text, c); value c; string text; integer c; code "algol_60_position";

procedure outstring(channel, text); value channel; integer channel; string text; code "algol_60_outstring";
procedure outinteger(channel, i); value channel, i; integer channel, i; code "algol_60_outinteger";
procedure outreal(channel, x); value channel, x; integer channel; real x; code "algol_60_outreal";

procedure outterminator(channel); value channel; integer channel;
  raw_out(channel, 32);

procedure write_character_(channel, text, n); value channel, n; integer channel, n; string text;
  code "algol_60_outchar";

procedure outchar(channel, text, n); value channel, n; integer channel, n; string text;
  write_character_(channel, text, n);

integer procedure read_integer_(channel, greatest); value channel, greatest; integer channel, greatest;
  code "algol_60_read_integer";

procedure ininteger(channel, i); value channel; integer channel, i;
  i := read_integer_(channel, greatest_integer_);

procedure inreal(channel, x); value channel; integer channel; real x;
  x := read_real(channel);

integer procedure read_byte_(channel); value channel; integer channel; code "algol_60_read_byte";
integer procedure read_position_(channel, text); value channel; integer channel; string text; code "algol_60_inchar";

procedure inchar(channel, text, n); value channel; integer channel, n; string text;
  n := read_position_(channel, text);

comment What print writes for each of its parameters. The name is empty unless the parameter is an identifier.
  A number is one whose type is not known;

procedure print_integer_(name, i); value i; string name; integer i; code "algol_60_print_integer";
procedure print_real_(name, x); value x; string name; real x; code "algol_60_print_real";
procedure print_number_(name, x); value x; string name; real x; code "algol_60_print_real";
procedure print_Boolean_(name, b); value b; string name; Boolean b; code "algol_60_print_boolean";
procedure print_string_(name, text); string name, text; code "algol_60_print_string";
procedure print_array_(name, a); string name; array a; code "algol_60_print_array";

procedure print_any_(name, x); string name;
  if is_integer_(x) then print_integer_(name, x)
  else if is_Boolean_(x) then print_Boolean_(name, x)
  else if is_string_(x) then print_string_(name, x)
  else print_real_(name, x);

comment jff-algol;

procedure raw_out(channel, c); value channel, c; integer channel, c; code "algol_60_raw_out";
integer procedure raw_in(channel); value channel; integer channel; code "algol_60_raw_in";
real procedure read_real(channel); value channel; integer channel; code "algol_60_read_real";
integer procedure open_file(name, mode); value mode; string name; integer mode; code "algol_60_open_file";
procedure close_file(channel); value channel; integer channel; code "algol_60_close_file";
procedure outreal_16_11(channel, x); value channel, x; integer channel; real x; code "algol_60_outreal_16_11";
real procedure random; code "algol_60_random";

procedure newline(channel); value channel; integer channel;
  raw_out(channel, 10);

procedure space(channel); value channel; integer channel;
  raw_out(channel, 32);

real procedure fabs(x); value x; real x;
  fabs := abs(x);

Boolean procedure isinfinite(x); value x; real x;
  isinfinite := !(abs(x) <= greatest_real_);

integer procedure lwb_(a, d); value d; integer d;
begin
  if d < 1 | d > rank_(a) then fault_("dimension", "there is no dimension %d in an array of %d", d, rank_(a));
  lwb_ := lower_(a, d)
end;

integer procedure upb_(a, d); value d; integer d;
  upb_ := lwb_(a, d) + count_(a, d) - 1;

integer procedure i_lwb(a, d); value d; integer array a; integer d; i_lwb := lwb_(a, d);
integer procedure i_upb(a, d); value d; integer array a; integer d; i_upb := upb_(a, d);
integer procedure r_lwb(a, d); value d; real array a; integer d; r_lwb := lwb_(a, d);
integer procedure r_upb(a, d); value d; real array a; integer d; r_upb := upb_(a, d);
integer procedure b_lwb(a, d); value d; Boolean array a; integer d; b_lwb := lwb_(a, d);
integer procedure b_upb(a, d); value d; Boolean array a; integer d; b_upb := upb_(a, d);

comment NASE A60;

real procedure PI; PI := 3.14159265358979323846;
real procedure rand; rand := random;

procedure write(text); string text;
  outstring(1, text);

procedure outsymbol(channel, text, n); value channel, n; integer channel, n; string text;
  raw_out(channel, if n < 0 then -n else byte_(text, n + 1));

procedure insymbol(channel, text, n); value channel; integer channel, n; string text;
begin
  integer c, place;
  c := read_byte_(channel);
  place := position_(text, c);
  n := if place = 0 | c = 0 then -c else place - 1
end;

comment What vprint writes for each of its parameters;

procedure vprint_integer_(i); value i; integer i; code "algol_60_vprint_integer";
procedure vprint_real_(x); value x; real x; code "algol_60_vprint_real";
procedure vprint_number_(x); value x; real x; code "algol_60_vprint_number";
procedure vprint_string_(text); string text; write(text);

procedure vprint_Boolean_(b); value b; Boolean b;
  if b then write(" T ") else write(" F ");

procedure vprint_any_(x);
  if is_integer_(x) then vprint_integer_(x)
  else if is_real_(x) then vprint_real_(x)
  else if is_Boolean_(x) then vprint_Boolean_(x)
  else if is_string_(x) then vprint_string_(x)
  else vprint_number_(x);

comment Racket;

procedure prints(text); string text;
  outstring(1, text);

procedure printsln(text); string text;
begin prints(text); raw_out(1, 10) end;

procedure printn(x); value x; real x; code "algol_60_printn";

procedure printnln(x); value x; real x;
begin printn(x); raw_out(1, 10) end;

comment OS/360;

integer procedure enquire_(set, function); value set, function; integer set, function;
  code "algol_60_sysact_enquire";
procedure act_(set, function, quantity); value set, function, quantity; integer set, function, quantity;
  code "algol_60_sysact";

comment The odd functions up to 13 assign to the quantity;
procedure sysact(set, function, quantity); value set, function; integer set, function, quantity;
  if function >= 1 & function <= 13 & function % 2 * 2 != function then quantity := enquire_(set, function)
  else act_(set, function, quantity);
