"""Puts the native libraries into the wheel, and their source into the source distribution.

The libraries are those in $SDDF_LIBRARIES, or else ones that the .NET SDK builds.
"""
import os
import re
import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

HERE = Path(__file__).resolve().parent

# A source distribution has its own copy of what it needs from the checkout.
COPY = "dotnet"
ROOT = HERE / COPY if (HERE / COPY).is_dir() else HERE.parent.parent
PROJECTS = ["Estimators", "Estimators.OrTools", "Tables", "Reports", "Jobs", "Native"]
SOURCES = [
    *(f"src/{project}/**/*" for project in PROJECTS),
    "src/Directory.*",
    "examples/paper/*",
    "Directory.*.props",
    ".editorconfig",
    "global.json",
    "LICENSE",
    "README.md",
    "notices/*",
]

# The minor version of the oldest glibc that the libraries have been run on.
OLDEST_GLIBC = 17


def source_files() -> list[Path]:
    files = [path.relative_to(ROOT) for pattern in SOURCES for path in ROOT.glob(pattern) if path.is_file()]
    return [path for path in files if not {"bin", "obj"} & set(path.parts)]


def built_libraries() -> Path:
    if shutil.which("dotnet") is None:
        raise RuntimeError("Building sddf from source needs the .NET 10 SDK. A wheel needs none.")
    folder = ROOT / "artifacts" / "native"
    subprocess.run(["dotnet", "msbuild", "src/Native", "-t:Libraries", f"-p:Folder={folder}"], cwd=ROOT, check=True)
    return folder


def platform_of(libraries: Path) -> str:
    """On Linux it names the oldest glibc that has every symbol which the libraries ask for."""
    platform = os.environ.get("SDDF_PLATFORM") or sysconfig.get_platform()
    asked = [minor for path in libraries.glob("*.so") for minor in re.findall(rb"GLIBC_2\.(\d+)", path.read_bytes())]
    if asked:
        platform = platform.replace("linux-", f"manylinux_2_{max(OLDEST_GLIBC, *map(int, asked))}_")
    return platform.replace("-", "_").replace(".", "_")


class NativeLibraries(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        included = build_data["force_include"]
        if self.target_name == "sdist":
            included.update({str(ROOT / path): f"{COPY}/{path.as_posix()}" for path in source_files()})
            return
        folder = Path(os.environ.get("SDDF_LIBRARIES") or built_libraries())
        included[str(folder)] = "sddf/native"
        included[str(ROOT / "LICENSE")] = "sddf/LICENSE"
        build_data["pure_python"] = False
        build_data["tag"] = f"py3-none-{platform_of(folder)}"
