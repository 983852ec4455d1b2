import json

import pytest

from netorient import InputError
from netorient_gui.figure import FigureOptions


def test_options_survive_json():
    options = FigureOptions("time", True, False, False, False, False, 8.5, ("ghost",))
    assert FigureOptions.from_json(json.loads(json.dumps(options.to_json()))) == options


def test_missing_and_unknown_settings_are_harmless():
    assert FigureOptions.from_json({"legend": False, "glitter": 3}) == FigureOptions(legend=False)


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ([], "not a table"),
        ({"style": "round"}, "no figure style 'round'"),
        ({"style": []}, "no figure style"),
        ({"legend": "no"}, "'legend'"),
        ({"font_size": 0}, "font size"),
        ({"font_size": "10"}, "font size"),
        ({"font_size": float("nan")}, "font size"),
        ({"ghosts": "abc"}, "'ghosts'"),
    ],
)
def test_bad_settings_are_named(data, words):
    with pytest.raises(InputError, match=words):
        FigureOptions.from_json(data)
