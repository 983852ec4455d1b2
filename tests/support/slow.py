"""Tasks that misbehave, for workers to import. No Qt here."""

import os
from dataclasses import replace
from pathlib import Path
from time import sleep

from netorient import Status
from netorient_gui.jobs.tasks import missing_taxa, orient


def hold_the_gil(watch, *_):
    """As a native solver does: for ever, and deaf to Cancel."""
    watch.progress(1, 4)
    sum(range(10**18))


def answer_late(gate, watch, query):
    """Answers once the file exists, and removes it as a sign."""
    watch.progress(1, 4)
    while not Path(gate).exists():
        sleep(0.002)
    result = orient(watch, query)
    Path(gate).unlink()
    return result


def run_out_of_time(watch, query):
    """As when the limit passes after some extra taxa were found."""
    return replace(missing_taxa(watch, query), status=Status.UNDECIDED, message="Not proven least.")


def crash(watch, *_):
    os._exit(9)


def fail(watch, *_):
    raise ZeroDivisionError("a <b>fault</b> of ours")
