"""How setuptools builds the kernel. Only pyproject.toml names this file; minlang never imports it."""

import os
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from glob import glob
from typing import Any

from setuptools import Extension
from setuptools.command.build_ext import build_ext
from setuptools.errors import CompileError

_GNU = ["-O3", "-g0", "-std=c11", "-Wall", "-Wextra"]

# By setuptools's type of compiler: the flags to compile, and to link.
FLAGS = {
    "unix": ([*_GNU, "-fvisibility=hidden", "-pthread"], ["-pthread"]),
    # GCC does not align the stack for AVX on Windows, and its libraries are not on Python's path.
    "mingw32": ([*_GNU, "-Wa,-muse-unaligned-vector-move"], ["-static"]),
}


class BuildKernel(build_ext):
    """Compiles every C file under this folder, so that none can be forgotten."""

    def finalize_options(self) -> None:
        (extension,) = self.distribution.ext_modules or []
        folder = "/".join(extension.name.split(".")[:-1])
        extension.sources = sorted(glob(f"{folder}/*/*.c"))
        extension.depends = sorted(glob(f"{folder}/*/*.h"))
        super().finalize_options()
        if sys.platform == "win32" and self.compiler is None and shutil.which("gcc"):
            self.compiler = "mingw32"

    def build_extension(self, ext: Extension) -> None:
        """The extension is optional, so an error here only leaves minlang on its generic path."""
        kind = self.compiler.compiler_type
        if kind == "msvc":
            raise CompileError(
                "the kernel is written in GNU C, which MSVC lacks: put MinGW's gcc on the PATH"
            )
        ext.extra_compile_args, ext.extra_link_args = FLAGS.get(kind, FLAGS["unix"])
        compile_in_turn = self.compiler.compile

        def compile_side_by_side(sources: list[str], **options: Any) -> list[str]:
            with ThreadPoolExecutor(os.cpu_count()) as pool:
                return list(pool.map(lambda source: compile_in_turn([source], **options)[0], sources))

        self.compiler.compile = compile_side_by_side
        super().build_extension(ext)
