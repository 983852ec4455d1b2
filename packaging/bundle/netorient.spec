# PyInstaller's recipe for Linux, Windows and macOS. build.py runs it.
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_submodules

from netorient import __version__

here = Path(SPECPATH)
root = here.parents[1]
icon = {"win32": "netorient.ico", "darwin": "netorient.icns"}.get(sys.platform)
icon = icon and str(Path(workpath).parent / icon)

analysis = Analysis(
    [str(here / "launch.py")],
    pathex=[str(root / "solver"), str(root)],
    datas=[(str(root / "resources"), "netorient_gui/resources")],
    hiddenimports=[*collect_submodules("netorient"), *collect_submodules("netorient_gui")],
    hookspath=[str(here / "hooks")],
    excludes=[
        *("PySide6.QtNetwork", "PySide6.QtOpenGL", "PySide6.QtQml", "PySide6.QtTest"),
        *("hypothesis", "matplotlib", "mypy", "PIL", "pytest", "setuptools", "yaml"),
        *("readline", "ssl", "_hashlib", "tkinter"),
    ],
)
analysis.datas = [entry for entry in analysis.datas if Path(entry[0]).suffix != ".qm"]
analysis.binaries = [entry for entry in analysis.binaries if "opengl32sw" not in entry[0]]

# This hook imports pygraphviz before Qt. The system's libxcb then binds to the wheel's own copy, and
# the window crashes. The hook only finds Graphviz's programs, and NetOrient runs none.
analysis.scripts = [entry for entry in analysis.scripts if entry[0] != "pyi_rth_pygraphviz"]

# build.py finds the licences of system libraries by these paths.
sources = "\n".join(source for _, source, kind in analysis.binaries if kind == "BINARY")
(Path(workpath).parent / "binaries.txt").write_text(sources, "utf-8")

code = PYZ(analysis.pure)
programs = [
    EXE(code, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=icon)
    for name, console in (("netorient-cli", True), ("NetOrient", False))
]
folder = COLLECT(*programs, analysis.binaries, analysis.datas, name="NetOrient")

if sys.platform == "darwin":
    kind = "org.netorient.document"
    BUNDLE(
        folder,
        name="NetOrient.app",
        icon=icon,
        bundle_identifier="org.netorient.NetOrient",
        version=__version__,
        info_plist={
            "CFBundleExecutable": "NetOrient",
            "LSBackgroundOnly": False,
            "NSHighResolutionCapable": True,
            "CFBundleDocumentTypes": [{"CFBundleTypeRole": "Editor", "LSItemContentTypes": [kind]}],
            "UTExportedTypeDeclarations": [
                {
                    "UTTypeIdentifier": kind,
                    "UTTypeDescription": "NetOrient document",
                    "UTTypeConformsTo": ["public.json"],
                    "UTTypeTagSpecification": {"public.filename-extension": ["netorient"]},
                }
            ],
        },
    )
