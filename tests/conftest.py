import pytest

from minlang.algebra.reporting import reporter


@pytest.fixture(autouse=True, scope="session")
def private_state_folder(tmp_path_factory):
    """No test touches the history or the notices of whoever runs it."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_STATE_HOME", str(tmp_path_factory.mktemp("state")))
        yield


@pytest.fixture(autouse=True)
def quiet_engine():
    yield
    reporter.verbosity = 0
