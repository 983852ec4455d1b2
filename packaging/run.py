"""Start NetOrient from a checkout, installing what it needs the first time.

    python3 packaging/run.py [FILE ...]    open the window; takes the options of netorient-gui
    python3 packaging/run.py test [...]    run the tests; takes the options of pytest
    python3 packaging/run.py bundle        build the desktop bundle in dist/

The environment is .venv in the checkout, or the folder that NETORIENT_ENV names.
"""

from __future__ import annotations

import subprocess
import sys
from pathlib import Path

from environment import ROOT, SetupError, prepare

EXAMPLE = ROOT / "resources" / "examples" / "first_hybrid.csv"
OLDEST_PYTHON = (3, 11)


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        raise SetupError(f"NetOrient needs Python 3.11 or newer, not {sys.version.split()[0]}.")
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    sys.path.insert(0, str(ROOT))
    from netorient_gui import preflight

    if arguments[:1] == ["test"]:
        if obstacle := preflight.obstacle(window=False):
            raise SetupError(obstacle)
        parallel = [] if arguments[1:] else ["--numprocesses", "auto", "--maxprocesses", "4"]
        pytest = [str(prepare("test")), "-m", "pytest", "-q", *parallel, *arguments[1:]]
        return subprocess.call(pytest, cwd=ROOT)
    if arguments[:1] == ["bundle"]:
        build = [str(prepare("bundle")), str(ROOT / "packaging" / "bundle" / "build.py")]
        return subprocess.call([*build, *arguments[1:]])
    python = prepare()
    windowless = any(word.startswith(("--figure", "--version")) for word in arguments)
    if windowless or preflight.has_display():
        return subprocess.call([str(python), "-m", "netorient_gui", *arguments])
    return _without_display(python, arguments)


def _without_display(python: Path, arguments: list[str]) -> int:
    what = "the orientation" if arguments else f"the orientation of the example {EXAMPLE.name}"
    print(f"There is no display here, so the window can't open. Here is {what}:", flush=True)
    # A --class among the arguments comes later, and so wins.
    orient = [str(python), "-m", "netorient", "orient", "--class", "tree-child"]
    return subprocess.call([*orient, *(arguments or [str(EXAMPLE)])])


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except SetupError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
