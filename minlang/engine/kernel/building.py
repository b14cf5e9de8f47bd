"""How setuptools builds the kernel. Only pyproject.toml names this file; minlang never imports it."""

from glob import glob

from setuptools.command.build_ext import build_ext


class BuildKernel(build_ext):
    """Compiles every C file under this folder, so that none can be forgotten."""

    def finalize_options(self) -> None:
        (extension,) = self.distribution.ext_modules or []
        folder = "/".join(extension.name.split(".")[:-1])
        extension.sources = sorted(glob(f"{folder}/*/*.c"))
        extension.depends = sorted(glob(f"{folder}/*/*.h"))
        super().finalize_options()
