import pytest

from tools.build import build_site
from tools.site import SITE


@pytest.fixture(scope="module")
def site(browser):
    """The built book, built again if anything has changed since."""
    assert build_site() == 0, "the book did not build"
    return SITE
