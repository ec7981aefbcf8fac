import numpy as np
import pytest
from matplotlib.figure import Figure

from zfactor import z_factor
from zfactor.display.portrait import draw_portrait, z_and_cpr


def error_map(method):
    axes = Figure().subplots(2, 2)
    draw_portrait(axes, method)
    return axes[0, 1]


@pytest.mark.filterwarnings("error")
def test_compressibility_of_a_parabola_by_hand_and_out_of_range_without_warning():
    a, b = 3.53 / 10 ** (0.9813 * 2), 0.274 / 10 ** (0.8157 * 2)
    z = 1 - 10 * a + 100 * b
    assert z_and_cpr("papay", 10.0, 2.0) == pytest.approx((z, (1 - 100 * b) / (10 * z)))


def test_an_overshoot_is_mapped_as_positive_in_the_right_corner():
    error = error_map("papay").images[0].get_array()
    assert error[0, -1] > 100  # cold and dense
    assert abs(error[-1, 0]) < 1  # hot and thin


def test_points_without_a_value_are_masked():
    error = error_map("obuba_niger_delta").images[0].get_array()
    assert error.mask[-1].all() and not error.mask[0].any()


def test_the_outline_follows_a_curved_range():
    right_edge = error_map("burnett").lines[-1].get_xdata()[1:-2]
    assert right_edge[[0, -1]] == pytest.approx([2.95, 3.77], abs=0.03)


def test_a_portrait_draws_the_method_over_the_chart():
    axes = Figure().subplots(2, 2)
    draw_portrait(axes, "dak")
    for line, method in zip(axes[0, 0].lines[:2], ("chart", "dak"), strict=True):
        np.testing.assert_allclose(
            line.get_ydata()[4:], z_factor(line.get_xdata()[4:], 1.2, method)
        )
    z_error, cpr_error = (abs(ax.images[0].get_array()).mean() for ax in axes[:, 1])
    assert z_error < 1 < cpr_error
