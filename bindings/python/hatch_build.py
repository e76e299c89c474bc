"""Puts the native libraries into the wheel: those in $SDDF_LIBRARIES, or else ones that the .NET SDK builds."""
import os
import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

ROOT = Path(__file__).resolve().parent.parent.parent


def built_libraries() -> Path:
    if shutil.which("dotnet") is None:
        raise RuntimeError("Building sddf from source needs the .NET 10 SDK. A wheel needs none.")
    folder = ROOT / "artifacts" / "native"
    subprocess.run(["dotnet", "msbuild", "src/Native", "-t:Libraries", f"-p:Folder={folder}"], cwd=ROOT, check=True)
    return folder


class NativeLibraries(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        folder = os.environ.get("SDDF_LIBRARIES") or built_libraries()
        platform = os.environ.get("SDDF_PLATFORM") or sysconfig.get_platform()
        build_data["force_include"][str(folder)] = "sddf/native"
        build_data["force_include"][str(ROOT / "LICENSE")] = "sddf/LICENSE"
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + platform.replace("-", "_").replace(".", "_")
