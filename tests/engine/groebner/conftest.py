from contextlib import suppress

import pytest

from minlang.control.rivals import Withdrawn
from minlang.engine import flat_ideal
from minlang.engine.groebner import conversion, rational


@pytest.fixture
def favour(monkeypatch):
    """Makes the k-th rival of each contest run alone, unless it withdraws."""

    def choose(k):
        def first_of(*rivals):
            for rival in rivals[k % len(rivals)], *rivals:
                with suppress(Withdrawn):
                    return rival.run()
            raise Withdrawn

        for module in conversion, flat_ideal, rational:
            monkeypatch.setattr(module, "first_of", first_of)

    return choose
