comment The predeclared procedures of RML Algol, and what its ioc numbers stand for.
  The compiler expands write, rwrite, read, chin and ioc into calls of the hidden procedures here;

procedure text(stream, s); value stream; integer stream; string s; code "algol_rml_text";
procedure chout(stream, c); value stream, c; integer stream, c; code "algol_rml_chout";
procedure skip(stream); value stream; integer stream; code "algol_rml_skip";
integer procedure input; code "algol_rml_input";
integer procedure output; code "algol_rml_output";
procedure close(stream); value stream; integer stream; code "algol_rml_close";
procedure delete(stream); value stream; integer stream; code "algol_rml_delete";

comment The system is CP/M-80, version 2.2;
integer procedure opsysidcode(n); value n; integer n;
  opsysidcode := if n = 0 then 1 else 34;

integer procedure chin_(stream); value stream; integer stream; code "algol_rml_chin";
procedure write_(stream, i); value stream, i; integer stream, i; code "algol_rml_write";
procedure write_in_radix_(stream, i, radix); value stream, i, radix; integer stream, i, radix;
  code "algol_rml_write_in_radix";
procedure rwrite_(stream, x, w, p); value stream, x, w, p; integer stream, w, p; real x; code "algol_rml_rwrite";
real procedure read_(stream, may_end); value stream, may_end; integer stream; Boolean may_end; code "algol_rml_read";
Boolean procedure read_ended_; code "algol_rml_read_ended";

comment Arithmetic;

real procedure real_to_integer_power_(x, n); value x, n; real x; integer n;
begin
  real product;
  integer rest;
  product := if x = 0 then 0 else 1;
  rest := n;
next:
  if rest % 2 * 2 != rest then product := product * x;
  rest := rest % 2;
  if rest != 0 then begin x := x * x; go to next end;
  real_to_integer_power_ := if n < 0 then 1 / product else product
end;

real procedure real_power_(x, y); value x, y; real x, y;
begin
  real power;
  if x < 0 then fault_("ln", "(%g) ^ %g is undefined: the base is negative and the exponent real", x, y);
  if x = 0 & y < 0 then fault_("real-divide-by-zero", "0 ^ (%g) is undefined", y);
  real_power_ := power := if x = 0 then 0 else math_("pow", x, y);
  if power > greatest_real_ / 2 then fault_("exp", "%g ^ %g is too big for a real", x, y)
end;

real procedure ln(x); value x; real x;
begin
  if x < 0 then fault_("ln", "ln(%g) is undefined: the argument is negative", x);
  if x = 0 then fault_("ln-of-zero", "ln(0) is undefined");
  ln := math_("log", x)
end;

real procedure exp(x); value x; real x;
begin
  if x > 88.029 then fault_("exp", "exp(%g) is too big for a real", x);
  exp := math_("exp", x)
end;

comment Stream 7, the lists of inputs and outputs, and the modes;

procedure rewind_line_; code "algol_rml_line_rewind";
procedure clear_line_; code "algol_rml_line_clear";
procedure ask_(prompt); string prompt; code "algol_rml_line_ask";
procedure take_command_line_; code "algol_rml_line_from_command";
procedure take_lists_; code "algol_rml_take_lists";
procedure take_inputs_; code "algol_rml_take_inputs";
procedure ask_for_lists_; begin ask_("OUT=IN ?"); take_lists_ end;
procedure ask_for_inputs_; begin ask_("INPUT="); take_inputs_ end;
procedure set_mode_(number); value number; integer number; code "algol_rml_set_mode";
procedure format_(setting); value setting; integer setting; code "algol_rml_format";
procedure restart_; code "algol_rml_restart";
procedure recover_(l); value l; label l; code "algol_rml_recover";

comment Files;

integer procedure rblock_(stream, a, b, n); value stream, a, b, n; integer stream, a, b, n; code "algol_rml_rblock";
integer procedure wblock_(stream, a, b, n); value stream, a, b, n; integer stream, a, b, n; code "algol_rml_wblock";
procedure rewind_(stream); value stream; integer stream; code "algol_rml_rewind";
integer procedure exflt_(a, kind); value a, kind; integer a, kind; code "algol_rml_exflt";
integer procedure fcblock_(stream); value stream; integer stream; code "algol_rml_fcblock";
integer procedure swlist_; code "algol_rml_swlist";
integer procedure rename_; code "algol_rml_rename";
integer procedure newext_(stream); value stream; integer stream; code "algol_rml_newext";

comment Memory;

integer procedure fspace_; code "algol_rml_fspace";
procedure seti_(a); value a; integer a; code "algol_rml_seti";
procedure seto_(a); value a; integer a; code "algol_rml_seto";
integer procedure ipoint_; code "algol_rml_ipoint";
integer procedure opoint_; code "algol_rml_opoint";
procedure blmove_(from, onto, n); value from, onto, n; integer from, onto, n; code "algol_rml_blmove";
integer procedure peek_(a); value a; integer a; code "algol_rml_peek";
procedure poke_(a, i); value a, i; integer a, i; code "algol_rml_poke";
procedure clarr_(a, n); value a, n; integer a, n; code "algol_rml_clarr";
procedure atext_(stream, a); value stream, a; integer stream, a; code "algol_rml_atext";
integer procedure tlen_(a); value a; integer a; code "algol_rml_tlen";
integer procedure smatch_(a, b); value a, b; integer a, b; code "algol_rml_smatch";
integer procedure string_address_(s); string s; code "algol_rml_sloc";

comment A string has become its address by the time that it gets here;
integer procedure sloc_(a); value a; integer a;
  sloc_ := a;

comment Bits;

Boolean procedure parity_(i); value i; integer i; code "algol_rml_parity";
integer procedure shl_(i, n); value i, n; integer i, n; code "algol_rml_shl";
integer procedure lsr_(i, n); value i, n; integer i, n; code "algol_rml_lsr";
integer procedure asr_(i, n); value i, n; integer i, n; code "algol_rml_asr";
integer procedure rotl_(i, n); value i, n; integer i, n; code "algol_rml_rotl";
integer procedure rotr_(i, n); value i, n; integer i, n; code "algol_rml_rotr";
real procedure random_; code "algol_rml_random";

comment The machine;

integer procedure bios_(entry, bc); value entry, bc; integer entry, bc; code "algol_rml_bios";
integer procedure cpm_(c, de); value c, de; integer c, de; code "algol_rml_cpm";
integer procedure in_(port); value port; integer port; code "algol_rml_in";
procedure out_(port, i); value port, i; integer port, i; code "algol_rml_out";
integer procedure emt_(n); value n; integer n; code "algol_rml_emt";
procedure wait_(n); value n; integer n; code "algol_rml_wait";
procedure point_(x, y, z); value x, y, z; integer x, y, z; code "algol_rml_point";
procedure chpos_(x, y); value x, y; integer x, y; code "algol_rml_chpos";

comment The long-integer runtime, whose reals are whole numbers;

procedure begin_long_; code "algol_rml_begin_long";
procedure rwrite_long_(stream, x, w, p); value stream, x, w, p; integer stream, w, p; real x;
  code "algol_rml_rwrite_long";
real procedure read_long_(stream, may_end); value stream, may_end; integer stream; Boolean may_end;
  code "algol_rml_read_long";
procedure pow10_(n); value n; integer n; code "algol_rml_pow10";

real procedure lrem_(t, b); value t, b; real t, b;
  lrem_ := if t / b < 0 then -abs(t - t / b * b) else abs(t - t / b * b);
