"""Install the peers in an environment of their own, and run the timings there."""

import compileall
import os
import subprocess
import sys
from pathlib import Path

import numpy as np

from tools.bench.explorers import time_the_explorers
from tools.bench.table import time_the_command
from tools.sources import ROOT

PEERS = ROOT / "_build" / "peers"
PYTHON = PEERS / ("Scripts/python.exe" if os.name == "nt" else "bin/python")

if __name__ == "__main__":
    print("Installing the peers into _build/peers", flush=True)
    pins = ["-r", str(Path(__file__).with_name("peers.txt")), f"numpy=={np.__version__}"]
    for command in (
        [sys.executable, "-m", "venv", PEERS],
        [PYTHON, "-m", "pip", "install", "-q", *pins],
    ):
        if subprocess.call(list(map(str, command))):
            sys.exit("Could not install the peers: see above.")
    compileall.compile_dir(ROOT / "zlib", quiet=1)  # as pip has done for the peers
    environment = os.environ | {"PYTHONPATH": str(ROOT / "zlib")}
    if subprocess.call([PYTHON, "-m", "tools.bench.timings"], cwd=ROOT, env=environment):
        sys.exit(1)
    time_the_command()
    time_the_explorers()
