"""What both programs of the bundle run. The program's name says which of them it is."""

import multiprocessing
import sys
from pathlib import Path

if __name__ == "__main__":
    multiprocessing.freeze_support()  # a worker process is the same program, and ends here
    if Path(sys.executable).stem == "netorient-cli":
        from netorient.cli import main
    else:
        from netorient_gui.app import main
    sys.exit(main())
