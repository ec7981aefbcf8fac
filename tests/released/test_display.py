"""zfactor.display, which needs the `book` extra. The pins only detect change: see pinning.py."""

import os
import sys
from unittest import mock

import matplotlib as mpl
import pytest

from released import pinning

pytest.importorskip("ipywidgets")

PINS = pinning.pins("display")
SIGNATURES = pinning.signatures(display=True)


def shown(function, static=False):
    """What a call sends to the notebook, in the built site or under a kernel."""
    shell = mock.Mock()
    shell.initialized.return_value = True
    with (
        mock.patch.dict(os.environ, ZFACTOR_STATIC="1" if static else ""),
        mock.patch.object(sys.modules["IPython.core.interactiveshell"], "InteractiveShell", shell),
    ):
        assert function() is None
    return shell.instance().display_pub.publish.call_args.kwargs["data"]


def drawn(function):
    """The shape of the axes, the figure's size and the values, for each frame of a built page."""
    frames = set()

    def draw(axes, **values):
        frames.add((axes.shape, tuple(axes.flat[0].figure.get_size_inches()), *values.items()))

    shown(lambda: function(draw), static=True)
    return sorted(frames)


def styled(function):
    with mpl.rc_context():
        function()
        return mpl.rcParams["figure.figsize"], mpl.rcParams["axes.prop_cycle"].by_key()["color"][:2]


def documented():
    """This is left out."""
    return 1


@pytest.mark.parametrize("call", PINS)
def test_result(call):
    helpers = {f.__name__: f for f in (shown, drawn, styled, documented)}
    pinning.check_pin(call, PINS[call], **helpers)


@pytest.mark.parametrize("path", SIGNATURES)
def test_signature(path):
    pinning.check_signature(path, SIGNATURES[path])


def test_every_name_on_the_api_page_is_pinned(root):
    pinning.check_completeness(root, PINS, display=True)
