import io
import json
import subprocess
import sys
from collections import namedtuple
from pathlib import Path

import pytest

from netorient import CLASSES, parse
from netorient.cli import exporting, main

Run = namedtuple("Run", "status out err")
FILES = {
    "square.nwk": "(A,(B,(O)#H1),(#H1,C));",
    "triangles.nwk": "(((A)#H1,(#H1,B)),((C)#H2,(#H2,D)));",
    "bush.nwk": "(A,B,C,D)hub;",
    "broken.nwk": "((A,B),\n(C;",
}


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text)

    def run(line):
        try:
            status = main(line.split())
        except SystemExit as stop:
            status = stop.code
        return Run(status, *capsys.readouterr())

    return run


def test_the_result_goes_to_standard_output_and_the_notes_to_standard_error(run):
    done = run("orient square.nwk --class tree-child --outgroup A")
    (network,) = parse(done.out)
    assert (done.status, network.reticulations, len(done.out.splitlines())) == (0, 1, 1)
    assert "Yes" in done.err and "A" in network.edges[network.file_root]


@pytest.mark.parametrize(
    ("line", "status", "said"),
    [
        ("triangles.nwk --class normal", 1, "No: "),
        ("square.nwk --class any --outgroup O --keep-directions", 1, "O descends from a hybrid"),
        ("square.nwk --class normal --time-limit 0", 3, "Undecided"),
        ("absent.nwk --class any", 2, "absent.nwk"),
        ("broken.nwk --class any", 2, "line 2"),
        ("bush.nwk --class any", 2, "--make-binary"),
        ("square.nwk --class galled", 2, "no class 'galled'"),
        ("square.nwk --class any --time-limit -1", 2, "--time-limit"),
        ("square.nwk --class any --outgroup Z", 2, "no taxon 'Z'"),
        ("square.nwk --class any --network 2", 2, "only 1"),
        ("square.nwk --class any --keep-directions --engine generator", 2, "can't honour"),
        ("square.nwk --class any -o square.nwk", 2, "also the input"),
        ("square.nwk --class any -o nowhere/out.nwk", 2, "Could not write"),
    ],
)
def test_each_failure_has_its_status_and_its_cause(run, line, status, said):
    done = run(f"orient {line}")
    assert (done.status, done.out) == (status, "") and said in done.err
    assert Path("square.nwk").read_text() == FILES["square.nwk"]


def test_a_crash_does_not_read_as_a_no(run, monkeypatch):
    monkeypatch.setattr(exporting, "orient", lambda *_, **__: 1 / 0)
    done = run("orient square.nwk --class any")
    assert done.status == 3 and "unexpected error" in done.err


def test_the_format_follows_the_ending_of_the_output(run):
    assert run("orient square.nwk --class any -o out.dot").status == 0
    assert Path("out.dot").read_text().startswith("digraph")


def test_json_carries_the_evidence_and_also_a_no(run):
    yes = json.loads(run("orient square.nwk --class orchard --format json").out)
    assert yes["status"] == "yes" and {"times", "base_tree"} <= yes["evidence"].keys()
    assert (
        json.loads(run("orient triangles.nwk --class normal --format json").out)["status"] == "no"
    )


def test_standard_input(run, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO("(é,B,C);".encode())))
    (record,) = json.loads(run("info - --json").out)
    assert sorted(record["taxa"]) == ["B", "C", "é"] and record["binary"]


def test_info_describes_what_is_not_binary(run):
    done = run("info square.nwk bush.nwk --json")
    found = [(r["reticulations"], r["level"], r["binary"]) for r in json.loads(done.out)]
    assert (done.status, found) == (0, [(1, 1, True), (0, 0, False)])
    assert run("orient bush.nwk --class any --make-binary").status == 0


@pytest.mark.parametrize("jobs", [1, 2])
def test_one_bad_file_does_not_stop_the_rest(run, jobs):
    done = run(f"orient square.nwk broken.nwk triangles.nwk --class tree-child --jobs {jobs}")
    assert (done.status, len(parse(done.out))) == (2, 2) and "broken.nwk" in done.err


def test_classes(run):
    (record,) = json.loads(run("classes triangles.nwk --json").out)
    failing = ("normal", "temporal")
    assert record["classes"] == {name: "no" if name in failing else "yes" for name in CLASSES}
    assert len(run("classes . --csv").out.splitlines()) == 1 + len(FILES)


def test_roots(run):
    assert len(run("roots square.nwk --class any").out.splitlines()) == 8
    done = run("roots triangles.nwk --class normal --json")
    assert (done.status, json.loads(done.out)[0]["root_edges"]) == (1, [])


def test_all_orientations_up_to_a_limit(run):
    line = "orient square.nwk --class any --outgroup O --all"
    assert len(set(run(line).out.splitlines())) == 3
    limited = run(f"{line} --limit 2")
    assert len(limited.out.splitlines()) == 2 and "--limit" in limited.err


def test_certain_explain_and_missing(run):
    (record,) = json.loads(run("certain square.nwk --class normal --outgroup O --json").out)
    assert sorted(record["reticulation"].values()) == ["always", "never", "never", "never"]
    why = run("explain triangles.nwk --class normal")
    assert why.status == 1 and "tree-child" in why.out
    mended = run("missing triangles.nwk --class normal")
    assert mended.status == 0 and len(parse(mended.out)[0].taxa) == 5


def test_convert_writes_the_unrooted_network(run):
    (network,) = parse(run("convert square.nwk --format graphml").out)
    assert (len(network.edges), network.file_root) == (8, None)


def test_as_a_process(tmp_path):
    command = [sys.executable, "-m", "netorient", "orient", "-", "--class", "normal"]
    done = subprocess.run(command, input=FILES["triangles.nwk"], capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (1, "")
