"""What keeps the speed and the cores of a machine out of a verdict."""

from importlib import import_module

# Sums are split among threads, so their rounding would follow the number of cores.
ONE_THREAD = dict.fromkeys(
    ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)
FOREVER = 2_000_000  # seconds, for waits that must have a limit: the most that ZeroMQ can count


def find_fonts() -> None:
    """Matplotlib lists the fonts once, and says so on stderr if that takes five seconds."""
    import_module("matplotlib.font_manager")
