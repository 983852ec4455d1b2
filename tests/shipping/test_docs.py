"""The examples in the manual run, print what the manual says, and its links lead somewhere."""

import doctest
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from netorient.cli import main

ROOT = Path(__file__).resolve().parents[2]
PAGES = {
    page: page.read_text("utf-8") for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
}


def pages_with(language):
    found = {
        page.name: re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)
        for page, text in PAGES.items()
    }
    return [pytest.param("\n".join(blocks), id=name) for name, blocks in found.items() if blocks]


@pytest.fixture
def among_the_examples(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(ROOT / "resources" / "examples", tmp_path / "examples"))


@pytest.mark.parametrize("transcript", pages_with("console"))
def test_commands(transcript, among_the_examples, capsys):
    for step in re.split(r"^\$ netorient ", transcript, flags=re.MULTILINE)[1:]:
        command, _, printed = step.partition("\n")
        assert main(shlex.split(command)) in (0, 1), command
        assert capsys.readouterr().out.split() == printed.split(), command


@pytest.mark.parametrize("transcript", pages_with("pycon"))
def test_python(transcript, among_the_examples):
    examples = doctest.DocTestParser().get_doctest(transcript, {}, "manual", None, 0)
    failed, tried = doctest.DocTestRunner().run(examples)
    assert tried and not failed


@pytest.mark.parametrize("script", pages_with("python"))
def test_scripts(script, among_the_examples):
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for path, anchor in re.findall(r"\]\((?!https:)([^)#\s]*)#?([^)\s]*)\)", PAGES[page]):
        target = (page.parent / path).resolve() if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", PAGES[target].lower(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings]
