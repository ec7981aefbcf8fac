"""The `jupyter-book` command, less the time that it spends looking for garbage."""

import atexit
import gc
from importlib import import_module

if __name__ == "__main__":
    gc.disable()  # Sphinx keeps nearly all that it makes
    atexit.register(gc.freeze)
    import_module("jupyter_book.cli.main").main()
