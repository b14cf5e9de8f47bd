import pytest

from minlang import tuning
from minlang.engine import kernel

PATHS = [*(kernel.native.instruction_sets() if kernel.enabled else []), "generic"]


@pytest.fixture(params=PATHS)
def path(request, monkeypatch):
    """Runs a test on each variant of the kernel's loops that this processor has, and without the kernel."""
    if request.param == "generic":
        monkeypatch.setattr(kernel, "enabled", False)
        yield request.param
        return
    if request.param == "scalar":  # so that small inputs meet the kernel's modular methods too
        request.getfixturevalue("only_modular")
    kernel.native.use_instructions(request.param)
    yield request.param
    kernel.native.use_instructions(PATHS[0])


@pytest.fixture
def only_modular(monkeypatch):
    """No algebra counts as small."""
    monkeypatch.setattr(tuning, "EXACT_BASIS_BITS", -1)


@pytest.fixture
def without_kernel(monkeypatch):
    """Calls a function on the generic path."""

    def call(function):
        with monkeypatch.context() as patch:
            patch.setattr(kernel, "enabled", False)
            return function()

    return call
