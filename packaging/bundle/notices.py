"""The licences of everything that a bundle contains."""

from __future__ import annotations

import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from importlib.metadata import Distribution, distribution
from pathlib import Path

from packaging.requirements import Requirement

HERE = Path(__file__).resolve().parent
QT = """Qt and Qt for Python are used under the GNU Lesser General Public License, version 3; see
the folder Qt. They are unchanged, and are separate libraries that you may replace. The Qt
Company publishes their source, with the licences of the parts that Qt takes from others.
"""


def collect(folder: Path, binaries: Iterable[str]) -> None:
    """`binaries` are the places that the bundled libraries were copied from."""
    shutil.copytree(HERE / "licences", folder / "Qt")
    lines = [f"Python {sys.version.split()[0]}: PSF-2.0"]
    python = [Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix)]
    for path in [place / "LICENSE.txt" for place in python]:
        if path.is_file():
            shutil.copy(path, folder / "Python.txt")
    for package in [*_with_requirements("netorient"), distribution("pyinstaller")]:
        about = package.metadata.json
        licence = str(about.get("license_expression") or about.get("license", "see its folder"))
        lines.append(f"{package.name} {package.version}: {licence.splitlines()[0]}")
        for file in package.files or ():
            if file.parts[0].endswith(".dist-info") and _is_notice(file.parts[1]):
                copy = folder.joinpath(package.name, *file.parts[1:])
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(file.locate(), copy)
    for name in _system_packages(binaries):
        (folder / "system").mkdir(exist_ok=True)
        shutil.copy(Path("/usr/share/doc", name, "copyright"), folder / "system" / f"{name}.txt")
        lines.append(f"{name}: see system/{name}.txt")
    text = "\n".join(["NetOrient and the software that comes with it:", "", *lines, "", QT])
    (folder / "README.txt").write_text(text, "utf-8")


def _is_notice(name: str) -> bool:
    return name.lower().startswith(("licen", "copying", "sboms"))


def _with_requirements(name: str) -> Iterator[Distribution]:
    names = [name]
    for package in map(distribution, names):
        yield package
        for needed in map(Requirement, package.requires or ()):
            applies = needed.marker is None or needed.marker.evaluate({"extra": ""})
            if applies and needed.name not in names:
                names.append(needed.name)


def _system_packages(binaries: Iterable[str]) -> list[str]:
    """The Debian packages that own these files. Windows and macOS bundle none of the system's."""
    if sys.platform != "linux":
        return []
    if not shutil.which("dpkg-query"):
        sys.exit(
            "The Linux bundle is built on Debian or Ubuntu, which list each library's licence."
        )
    system = [Path(path) for path in binaries if path.startswith(("/lib", "/usr/lib"))]
    command = ["dpkg-query", "--search", *(f"*/{path.name}" for path in system)]
    owners = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    return sorted({line.split(":")[0] for line in owners.splitlines()})
