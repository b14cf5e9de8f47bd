"""minlang's side: the same questions, as a script that prints the lines that oracle.sing prints."""

import signal
from contextlib import contextmanager
from io import StringIO

from minlang.library import REGISTRY
from minlang.runtime.evaluator.console import Console
from minlang.runtime.evaluator.interpreter import Interpreter

PRINTING = """\
define Show(question, ideals)
  print question, ": ";
  foreach J in ideals do
    foreach g in ReducedGBasis(J) do print g, ", "; endforeach;
    print "0;";
  endforeach;
  println;
enddefine;
"""

QUESTIONS = """\
Show("basis", [I]);
println "normal form: ", NF({dividend}, I);
println "dimension: ", dim(R/I);
if dim(R/I) = 0 then println "multiplicity: ", multiplicity(R/I); endif;
Show("elimination", [elim([{eliminated}], I)]);
Show("intersection", [intersection(I, J)]);
Show("colon", [I : J]);
Show("saturation", [saturate(I, J)]);
if dim(R/I) <= 0 then println "minimal polynomial: ", MinPoly({element}, I, x); endif;
if dim(R/I) <= 0 or {any_dimension} then
  println "is maximal: ", IsMaximal(I);
  println "is primary: ", IsPrimary(I);
  println "is radical: ", IsRadical(I);
  Show("radical", [radical(I)]);
  Show("components", PrimaryDecomposition(I));
  Show("associated primes", AssociatedPrimes(I));
endif;
"""


class TooSlow(KeyboardInterrupt):
    pass


def script(case):
    p, modulus, names = case.field.characteristic, case.field.modulus, ",".join(case.names)
    lines = [f"K := NewZZmod({p});" if p else "K := QQ;"]
    if modulus:
        lines.append(f"Use A ::= K[a]; K := A/ideal({modulus});")
    if isinstance(case.ordering, str):
        lines.append(f"Use R ::= K[{names}], {case.ordering};")
    else:
        lines.append(f'R := NewPolyRing(K, "{names}", matrix({case.ordering}), 0); Use R;')
    lines.append(f"I := ideal(R, [{', '.join(case.generators)}]);")
    lines.append(f"J := ideal(R, [{', '.join(case.other)}]);")
    questions = QUESTIONS.format(
        dividend=case.dividend,
        eliminated=", ".join(case.eliminated),
        element=case.element,
        any_dimension=str(case.is_decomposable_in_any_dimension).lower(),
    )
    return "\n".join([PRINTING, *lines, questions])


@contextmanager
def time_limit(seconds):
    def give_up(*_):
        raise TooSlow(f"no answer in {seconds} s of CPU time")

    previous = signal.signal(signal.SIGPROF, give_up)
    signal.setitimer(signal.ITIMER_PROF, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, previous)


def ask(case, seconds):
    output = StringIO()
    with time_limit(seconds):
        Interpreter(REGISTRY, Console(output)).run(script(case))
    return output.getvalue().splitlines()
