"""The extension, in a real kernel."""

import pytest
from jupyter_client.manager import KernelManager


@pytest.fixture(scope="module")
def execute(tmp_path_factory):
    folder = tmp_path_factory.mktemp("k")
    manager = KernelManager(
        transport="ipc", ip=str(folder / "s"), connection_file=str(folder / "kernel.json")
    )
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("IPYTHONDIR", str(folder))
        manager.start_kernel()
    client = manager.client()
    client.start_channels()

    def outputs(cell):
        messages = []
        client.execute_interactive(cell, output_hook=messages.append, timeout=120)
        kinds = ("stream", "display_data", "execute_result", "error")
        return [message["content"] for message in messages if message["msg_type"] in kinds]

    try:
        client.wait_for_ready(timeout=120)
        assert outputs("%load_ext minlang") == []
        yield outputs
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def test_state_lasts_and_values_are_typeset(execute):
    assert execute("%%minlang\nUse QQ[x,y];\nI := ideal(x^2 - 2, y^2 - 3);") == []
    printed, shown = execute('%%minlang\nprintln "$x {y}";\nMinPoly(x + y, I)')
    assert printed["text"] == "$x {y}\n"
    assert shown["data"] == {
        "text/plain": "z^4 - 10*z^2 + 1",
        "text/latex": r"$\displaystyle z^4 - 10 z^2 + 1$",
    }
    (table,) = execute("%%minlang\nSolve(I, 3);")
    assert table["data"]["text/plain"].splitlines()[1].split() == ["-1.414", "-1.732", "1", "yes"]


def test_a_line_gives_its_value_to_python(execute):
    (result,) = execute("J = %minlang Use QQ[t]; ideal(t^2 - 1)\nJ.solve()")
    assert result["data"]["text/plain"].split()[:3] == ["t", "multiplicity", "real"]
    assert r"\begin{array}" in result["data"]["text/latex"]
    (result,) = execute('n = 1\n%minlang "$n {n}"')
    assert result["data"]["text/plain"] == "'$n {n}'"


def test_an_error_shows_its_place_and_keeps_the_state(execute):
    (error,) = execute("%%minlang\nn := 5;\nn/0;")
    assert error["ename"] == "ScriptError"
    assert error["traceback"][0].startswith("<input>:2:") and "division by zero" in error["traceback"][0]
    assert execute("%%minlang\nn;")[0]["data"] == {"text/plain": "5"}
