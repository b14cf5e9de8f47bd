"""Completion while an edit is being analysed."""

import asyncio
import threading

from minlang_lsp import documents

from minlang.analysis.completion import suggestions


async def test_completion_does_not_wait_for_the_analysis(monkeypatch):
    analyse, started, may_end = documents.analyse, threading.Event(), threading.Event()

    def held(*arguments):
        assert threading.current_thread() is not threading.main_thread()
        started.set()
        may_end.wait()
        return analyse(*arguments)

    monkeypatch.setattr(documents, "analyse", held)
    known, text = documents.Documents(), "n := (;\n" + "".join(f"v{i} := {i};\n" for i in range(1000))
    known.update("untitled:1", text, 1)
    document = known.get("untitled:1")
    under_way = asyncio.create_task(document.analysed())
    try:
        await asyncio.to_thread(started.wait)
        assert {"v0", "v999"} <= {each.name for each in suggestions(*document.cursor_at(len(text)))}
    finally:
        may_end.set()
    await under_way
    assert len(document.analysis.diagnostics) == 1
