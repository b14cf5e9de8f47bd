"""Past a limit the refusal has a place and the session lives on; below it, things work."""

import resource

import pytest
from scripts import Run, error_of, minlang, output_of

from minlang.cli.memory import _Reserve
from minlang.errors import LimitError

TOO_LARGE = [
    *("10^(10^12)", "(1/2)^(10^400)", "n := 2^(2^27 + 1); n*n", "factorial(10^12)", "fibonacci(-10^400)"),
    *("binomial(10^12, 10^11)", "binomial(10^400, 10^399)", "DecimalStr(1/3, 10^12)", "FloatStr(1/3, 10^12)"),
    *("1..10^12", "NewList(10^12)", "subsets(1..100)", "subsets(1..100, 50)", "permutations(1..20)"),
    *(
        "tuples([1, 2], 100)",
        "tuples([1], 10^12)",
        "(1..10^4) >< (1..10^4)",
        "L := 1..10^4; ConcatLists([L | n in L])",
    ),
    *(
        '10^12*"a"',
        "format(1, 10^12)",
        "(x + y + z + 1)^(10^6)",
        "Use QQ[x[1..10^9]]",
        "Use QQ[a[1..9999], b[1..2]]",
    ),
    "QuotientBasis(ideal(x^30000, y^30000, z^30000))",
    "define F(n) return F(n + 1); enddefine; F(1)",
    "define F(...) return [F() | i in [1]]; enddefine; F()",
    "define F(a, b) return SortedBy([a, b], F); enddefine; F(1, 2)",
]


@pytest.mark.parametrize("source", TOO_LARGE)
def test_past_a_limit(source):
    run = Run()
    error = run.error(f"kept := 5; {source}")
    assert isinstance(error.origin, LimitError)
    assert len(error.render().splitlines()) < 20
    assert run.output("kept") == "5"


def test_a_file_that_sources_itself(tmp_path):
    (tmp_path / "loop.mpl").write_text('source "loop.mpl";')
    assert "it sources itself" in str(error_of(f'source "{tmp_path}/loop.mpl"'))


@pytest.mark.parametrize(
    "step", ["1 + F(n - 1)", "sum([1 + F(n - 1) | i in [1]])", "record[a := [F(n - 1)]].a[1] + 1", "G(n, 1)"]
)
def test_recursion_5000_deep(step):
    source = f"""
        define G(n, k, opt unused) return k + F(n - 1); enddefine;
        define F(n) if n = 0 then return 0; endif; try return {step}; uponerror E do endtry; enddefine;
        F(5000);"""
    assert output_of(source) == "5000"


def test_deeply_nested_values():
    run = Run()
    run.output("L := [1]; M := [1]; for i := 1 to 5000 do L := [L]; M := [M]; endfor;")
    assert run.output("L") == "[" * 5001 + "1" + "]" * 5001
    assert (
        run.output("[L = M, len(MakeSet([L, M])), flatten(2*L - M), IsZero(-L)]") == "[true, 1, [1], false]"
    )


def test_a_value_nested_past_the_stack_is_an_error():
    finished = minlang("-e", "L := []; for i := 1 to 300000 do L := [L]; endfor; L;")
    assert finished.returncode == 1 and "nested too deeply" in finished.stderr


def test_an_integer_of_a_million_digits_is_read_and_printed():
    assert output_of("9" * 10**6 + " + 1") == "1" + "0" * 10**6


def test_numbers_large_enough_for_a_child_process():
    checks = "[div(n^2 + 5, n) = n, mod(n^2 + 5, n), gcd(6*n, 4*n) = 2*n, FloorSqrt(n^2) = n, len(sprint(n))]"
    assert output_of(f"n := 10^(13*10^5); {checks}") == "[true, 5, true, true, 1300001]"


@pytest.mark.parametrize(
    "item", ["NewList(10^7)", "n + len(L)", "1/(2^9000 + len(L))", "(x + 1)^50000", "(x + y + z + 1)^250"]
)
def test_running_out_of_memory_is_an_error_and_the_prompt_survives(item):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (400 * 2**20,) * 2)

    script = f"n := 2^(10^8); L := []; while true do append(ref L, {item}); endwhile"
    finished = minlang("-i", "-e", script, input="L := 0;\n6*7;\n", preexec_fn=cap)
    assert finished.stderr.startswith("-e:1:") and "out of memory" in finished.stderr
    assert "Traceback" not in finished.stderr and "42" in finished.stdout


def test_the_reserve_has_room_for_another_step_as_large_as_the_last():
    reserve, megabyte = _Reserve(4000 * 2**20), 2**20
    steps = range(1000, 4000, 400)
    assert next(used for used in steps if reserve.is_touched(used * megabyte)) == 3400
