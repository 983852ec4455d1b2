"""Small inputs, each for a kind of trouble that users of other programs have reported."""

import pytest

from netorient import Constraints, InputError, make_binary, orient, orientations, root_edges
from netorient.cli import main
from netorient.formats import WRITERS, parse, write

OUTGROUP_BELOW_HYBRID = "(A,(B,(O)#H1),(#H1,C));"
TWO_OUTGROUPS = "(O1,O2,((A,(B)#H1),(#H1,C)));"


def one(text):
    (network,) = parse(text)
    return network


def oriented(text, *outgroup, keep=False, target="any"):
    return orient(one(text), target, constraints=Constraints(outgroup, keep_directions=keep))


@pytest.fixture
def command(tmp_path, capsys):
    def run(text, *options, verb="orient"):
        (path := tmp_path / "network.txt").write_text(text, encoding="utf-8")
        status = main([verb, str(path), "--class", "tree-child", *options])
        return status, "".join(capsys.readouterr())

    return run


def test_an_outgroup_below_a_hybrid_is_a_no_that_shows_where_the_root_can_go(command):
    assert oriented(OUTGROUP_BELOW_HYBRID, "O", keep=True).status == "no"
    network = one(OUTGROUP_BELOW_HYBRID)
    places = root_edges(network, "any", constraints=Constraints(keep_directions=True))
    assert set(network.edges) - set(places) == {("H1", "O")}
    question = (OUTGROUP_BELOW_HYBRID, "--outgroup", "O", "--keep-directions")
    assert command(*question)[0] == 1
    assert "hybrid" in command(*question, verb="explain")[1]


def test_the_same_without_directions_has_another_hybrid(command):
    network, rooting = one(OUTGROUP_BELOW_HYBRID), Constraints(outgroup=("O",))
    for target in ("any", "tree-child"):
        assert len(list(orientations(network, target, constraints=rooting))) == 3
    assert "H1" not in oriented(OUTGROUP_BELOW_HYBRID, "O").rooted.reticulations
    status, said = command(OUTGROUP_BELOW_HYBRID, "--outgroup", "O")
    assert status == 0 and "file" in said and "hybrid" in said


def test_the_root_separates_two_outgroups_from_the_rest():
    rooted = oriented(TWO_OUTGROUPS, "O1", "O2").rooted
    assert {"O1", "O2"} in [set(rooted.children[v]) for v in rooted.root_edge]


def test_no_edge_separates_a_scattered_outgroup(command):
    status, said = command(TWO_OUTGROUPS, "--outgroup", "O1,A")
    assert status == 1 and "no edge" in said.lower()


def test_rerooting_keeps_the_hybrid_and_each_gamma():
    rooted = oriented("(A,(O,#H1:::0.2),((B)#H1:::0.8,C));", "O", keep=True).rooted
    assert rooted.reticulations == {"H1"} and rooted.children["H1"] == ("B",)
    (beside_c,), (other,) = rooted.parents["C"], set(rooted.root_edge) - {"O"}
    assert rooted.gammas == {(beside_c, "H1"): 0.8, (other, "H1"): 0.2}


def test_parallel_edges_under_the_root_are_named_and_can_be_merged(command):
    network = one(text := "((A,((B,C))#H1),#H1);")
    assert [problem.kind for problem in network.problems] == ["parallel"]
    assert any("parallel edges" in note for note in network.notes)
    assert make_binary(network).reticulations == 0
    status, said = command(text)
    assert status == 2 and "parallel edges" in said and "--make-binary" in said
    assert command(text, "--make-binary")[0] == 0


def test_a_quoted_name_and_a_line_break():
    assert one("(('Homo sapiens', (B)#H1),\n(#H1,C));").taxa == ("Homo sapiens", "B", "C")


def test_a_translation_and_a_comment_with_commas():
    network = one(
        "#NEXUS begin trees; translate 1 A, 2 B, 3 C; "
        "tree t = ((1,(2)#H1[&seg={0, 1}]:1),(#H1,3)); end;"
    )
    assert (network.taxa, network.reticulations) == (("A", "B", "C"), 1)


def test_a_negative_length_is_noted_and_the_root_is_no_taxon():
    network = one("((A,(B)#H1):-1,(#H1,C))root;")
    assert network.taxa == ("A", "B", "C")
    assert any("negative" in note for note in network.notes)


def test_nothing_collapses_for_being_short():
    network = one("((A:1,(B:1)#H1:0):1,(#H1:0,C:1):1);")
    assert network.reticulations == 1 and sorted(network.lengths) == [0, 0, 1, 1, 1, 2]


def test_no_vertex_is_exported_with_two_bare_references():
    text = write(oriented("((((A)#H1,B),((C)#H2,D)),(#H1,#H2));", keep=True), "enewick").text
    assert "(#H1,#H2)" not in text and "(#H2,#H1)" not in text and one(text).reticulations == 2


def test_several_taxa_on_one_vertex():
    network = one(
        "#NEXUS begin network; TRANSLATE 1 'A' 'B', 2 'C', 3 'D', 4 'E'; "
        "EDGES 1 1 2, 2 2 3, 3 3 4, 4 4 1; end;"
    )
    assert sorted(network.taxa) == ["A", "B", "C", "D", "E"] and network.reticulations == 1
    assert [(p.kind, p.vertices) for p in network.problems] == [("high-degree", ("v1",))]
    assert "pendant edge" in network.notes[0]


def test_splits_are_named_with_what_to_export():
    with pytest.raises(InputError, match=r"holds splits, not a network.*export.*Network block"):
        parse("#NEXUS begin taxa; taxlabels A B C; end; begin splits; matrix 1 1 2,; end;")


@pytest.mark.parametrize("key", WRITERS)
def test_similar_names_stay_four_leaves(key):
    result = oriented("((Pop.A,Pop-A),(Pop A,Pop_A));")
    assert len(one(write(result, key).text).taxa) == 4
