"""Help on the language itself: the tour, and an entry for each construct."""

TOUR = """\
minlang solves polynomial systems and computes with ideals, exactly.
Statements end in `;`.

  Use R ::= QQ[x,y];                   -- choose a ring
  Solve([x^2 + y^2 - 4, x*y - 1]);     -- all solutions; write f = g as f - g
  I := Ideal(x^2 - 2, (y^2 - 2)^2);    -- `:=` assigns
  MinPoly(x + y, I);                   -- a bare expression prints its value
  Radical(I);
  PrimaryDecomposition(I);

  ?Radical    help on a function, with an example
  ?groebner   search the help; names from Singular, Macaulay2 or SymPy work too
  ?for        help on a keyword
  ?ideals     the functions of a section
  quit        leave
"""

ENTRIES = {
    "use ring parameters lex deglex degrevlex": """\
`R ::= K[x,y]` declares a ring, and `Use` makes a ring's indeterminates names.
K is QQ, ZZ, ZZ/(p), GF(q) or a field by name. An ordering may follow: Lex,
DegLex or DegRevLex, the default. `K(a,b)` adds parameters: its elements are
rational functions in a and b.

  Use R ::= ZZ/(7)[x,y], Lex;
  Use QQ(t)[x];  (t*x + 1)/t;
  Use QQ[a[1..3]];  (a[1] + a[3])^2;""",
    "if then elif else endif": """\
Runs the first branch whose condition is true.

  n := 0;
  if n > 0 then println "plus"; elif n < 0 then println "minus"; else println "zero"; endif;""",
    "for to step endfor": """\
Counts from one integer to another, both included.

  for i := 10 to 1 step -3 do println i; endfor;""",
    "foreach in endforeach": """\
Runs through the items of a list.

  foreach f in [x, y^2] do println deg(f); endforeach;""",
    "while do endwhile repeat until endrepeat break continue": """\
`while` tests before each round and `until` after it; `endrepeat` never stops.
In any loop, `break` leaves it and `continue` starts the next round.

  n := 1;
  while n < 100 do n := 2*n; endwhile;
  repeat n := n - 5; until n < 100;""",
    "define enddefine return ref opt argv": """\
Defines a function. A `ref` parameter changes the caller's variable, and an
`opt` one may be left out. With `(...)` the arguments come in the list ARGV.

  define Scale(ref L, opt k)
    if not IsDefined(k) then k := 2; endif;
    L := k*L;
    return len(L);
  enddefine;""",
    "func endfunc importbyvalue importbyref": """\
A function without a name. ImportByValue gives it a copy of a variable of the
code around it, and ImportByRef the variable itself.

  define Adder(n) return func(m) ImportByValue n; return m + n; endfunc; enddefine;""",
    "toplevel": """\
A function sees its arguments, its locals and other functions. TopLevel lets it
see a top-level variable or an indeterminate.

  define TimesX(f) TopLevel x; return x*f; enddefine;""",
    "try uponerror endtry": """\
Runs the second part if the first fails. It does not catch Ctrl-C.

  try 1/0; uponerror E do println GetErrMesg(E); endtry;""",
    "print println on": """\
Prints values one after another; `println` then ends the line. With `on` and a
stream after the values they go there: see OpenOFile and OpenOString.

  println "degree ", deg(x^2*y);""",
    "isin and or not true false": """\
Conditions compare with = <> < <= > >=, and combine with and, or and not. IsIn
looks for an item in a list, an element in an ideal or a string in a string.

  2 IsIn [1, 2] and not (x IsIn ideal(x^2));""",
    "record list": """\
Lists are indexed from 1, and records by their fields. Assignment copies both.

  L := [n^2 | n in 1..6 and IsEven(n)];  L[1];
  R := record[name := "cusp"];  R.degree := 3;""",
    "source": """\
`source "file.mpl";` runs a script. A relative path starts from the folder of
the script that names it.""",
    "describe": "`describe E;` shows a value with its type, or the definition of a function.",
    "block endblock skip": "`block ... endblock;` groups statements, and `skip;` does nothing.",
    "end var": "Older spellings: `end` closes any block, and `var` means `ref`.",
    "it": "It holds the value of the last bare expression.",
    "quit exit ciao": "Ends the run.",
}
"""By the words, in lower case, that lead to each entry. Indented lines are examples."""
