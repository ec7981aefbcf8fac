import matplotlib as mpl
import numpy as np
import pytest

from zfactor.correlations import Range
from zfactor.correlations.calculator import papay
from zfactor.display import Control, explore, explorer, show_source, source
from zfactor.display.source import without_record


def draw(ax, tpr, colour="red"):
    ax.plot([0, 1], [0, 1 / (3 - tpr)], color=colour)


@pytest.fixture
def shown(monkeypatch):
    bundles = []
    for module in (explorer, source):
        monkeypatch.setattr(module, "display", lambda bundle, raw: bundles.append(bundle))
    return bundles


def live(**controls):
    return explorer.live_widget(explorer.Frames(draw, controls, "A line.", (1, 1), (4, 3))).children


def test_a_live_control_starts_where_asked_and_redraws():
    slider, picture = live(tpr=Control("Reduced temperature", np.arange(1, 2, 0.1), initial=1.3))
    assert (slider.description, slider.value) == ("Reduced temperature", "1.3")
    before = picture.value
    slider.index = 0
    assert 'alt="A line. Shown for Reduced temperature: 1."' in picture.value
    assert picture.value.partition("src=")[2] != before.partition("src=")[2]


def test_with_a_step_a_slider_goes_between_its_values():
    slider, picture = live(tpr=Control("Tpr", [1, 2], initial=1.3, step=0.01))
    assert (slider.min, slider.value, slider.max, slider.step) == (1, 1.3, 2, 0.01)
    slider.value = 1.37
    assert "Shown for Tpr: 1.37." in picture.value
    assert type(live(tpr=Control("Tpr", [1, 2], step=1))[0].value) is int
    assert repr(Control("Tpr", [2, 1], initial=1.3, step=0.1)) == "<Control Tpr: 1, [1.3], 2>"


@pytest.mark.parametrize(("values", "step"), [([1, 2], 0), ([1, 2], "1"), (["a", "b"], 1)])
def test_a_step_that_means_nothing_is_refused(values, step):
    with pytest.raises(ValueError, match="step="):
        Control("Tpr", values, step=step)


def test_a_failed_redraw_does_not_leave_the_old_picture():
    slider, picture = live(tpr=Control("Tpr", [2, 3]))
    slider.index = 1
    assert "ZeroDivisionError" in picture.value


def test_the_static_page_has_native_controls(shown, monkeypatch):
    monkeypatch.setenv("ZFACTOR_STATIC", "1")
    style = dict(mpl.rcParams)
    menu = Control("<Colour>", {"Warm": "red", "Cold</script>": "blue"}, initial="blue")
    explore(draw, tpr=[1.2, 1.5], colour=menu)
    page = shown[0]["text/html"]
    assert 'type="range"' in page
    assert "&lt;Colour&gt;" in page
    assert '<option value="1" selected>' in page
    assert page.count("</script>") == 2
    assert dict(mpl.rcParams) == style


def test_too_many_frames_are_refused(monkeypatch):
    monkeypatch.setenv("ZFACTOR_STATIC", "1")
    with pytest.raises(ValueError, match="200 frames"):
        explore(draw, tpr=np.linspace(1, 2, 200))


def test_bad_controls():
    with pytest.raises(ValueError, match="two values"):
        Control("Tpr", [1.5])
    with pytest.raises(ValueError, match="initial=9"):
        Control("Tpr", [1, 2], initial=9)


def test_source_is_shown_without_its_docstring(shown):
    def double(x):
        """Twice x."""
        return 2 * x

    show_source(double)
    assert shown[0]["text/markdown"] == "```python\ndef double(x):\n    return 2 * x\n```"


def test_a_record_is_not_shown_with_its_equation():
    assert without_record(papay).startswith("def papay(")
    assert without_record(Range).startswith("@dataclass")
