import pickle
from pathlib import Path

import pytest
from api.released_values import VALUES


@pytest.mark.parametrize("name", VALUES)
def test_a_pickle_of_version_1_opens(name):
    stored = pickle.loads((Path(__file__).parent / "released" / f"{name}.v1.pickle").read_bytes())
    value = VALUES[name]()
    assert stored == value and str(stored) == str(list(value) if isinstance(value, list) else value)
