"""What a run tells the editor that started it."""

import json
import os

from scripts import minlang


def test_outputs_and_the_error_have_their_places_in_the_script(tmp_path):
    (tmp_path / "lib.mpl").write_text("define F(n) return 1/n; enddefine; 7;")
    script, results = tmp_path / "main.mpl", tmp_path / "results"
    script.write_text('source "lib.mpl";\n1 +\n  1;\n"a"*5000;\nprint "😀"; F(0);', encoding="utf-8")
    finished = minlang("-i", script, input="3;\n", env={**os.environ, "MINLANG_RESULTS": str(results)})
    assert finished.stdout.startswith("7\n2\n") and finished.stdout.endswith("3\n")
    assert [json.loads(line) for line in results.read_text().splitlines()] == [
        {"line": 2, "output": "2\n"},
        {"line": 3, "output": "a" * 2000},
        {"line": 4, "output": "😀"},
        {"range": [4, 12, 4, 16], "error": "division by zero"},
        {"done": True},
    ]
