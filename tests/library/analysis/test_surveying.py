import csv

from netorient import CLASSES, orient, read, survey, survey_csv


def test_a_folder_gives_a_row_for_each_network_and_each_fault(tmp_path):
    good = tmp_path / "=good.nwk"
    good.write_text("(((A)#H1,(#H1,B)),((C)#H2,(#H2,D)));\n(A,(B,(O)#H1),(#H1,C));\n")
    (tmp_path / "broken.nwk").write_text("((A,B),(C;")
    (tmp_path / "bush.nwk").write_text("(A,B,C,D);")
    (tmp_path / ".hidden").write_text("not a network")

    rows = list(survey([tmp_path, tmp_path / "absent"]))
    assert [bool(row.error) for row in rows] == [False, False, True, True, True]
    for row, network in zip(rows, read(good), strict=False):
        assert row.statuses == {name: orient(network, name).status for name in CLASSES}
    assert list(survey([tmp_path, tmp_path / "absent"], jobs=2)) == rows

    table = list(csv.DictReader(survey_csv(rows).splitlines()))
    assert [line["normal"] for line in table] == ["no", "yes", "", "", ""]
    assert not any(cell.startswith("=") for line in table for cell in line.values())


def test_a_row_that_was_made_binary_says_so(tmp_path):
    (tmp_path / "bush.nwk").write_text("(A,B,C,D);")
    (row,) = survey([tmp_path], make_binary=True)
    assert set(row.statuses.values()) == {"yes"} and "this resolution only" in row.note
