import signal

import pytest
from independence.settings import applied

from minlang.control.reporting import reporter


def pytest_addoption(parser):
    parser.addoption(
        "--setting", default="", help="forces rivals or moves thresholds: see tests/independence"
    )


@pytest.fixture(autouse=True, scope="session")
def setting(request):
    with applied(request.config.getoption("--setting")):
        yield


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


@pytest.fixture(autouse=True, scope="session")
def ctrl_c_is_heard():
    """A shell starts a background job with SIGINT ignored, and the commands under test would inherit that."""
    signal.signal(signal.SIGINT, signal.default_int_handler)
