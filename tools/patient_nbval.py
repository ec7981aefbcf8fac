"""Have nbval start our kernels, and wait for them however slow the machine is."""

from typing import Any

import nbval.kernel
import nbval.plugin

from tools.kernel import Kernel
from tools.machine import FOREVER


class PatientKernel(nbval.kernel.RunningKernel):  # type: ignore[misc]
    """nbval's own gives up after 5, 10, 30 or 60 seconds, and has no option for most of them."""

    def __init__(self, kernel_name: str, cwd: str, startup_timeout: float) -> None:
        self.km = Kernel()
        self.km.start_kernel(cwd=cwd)
        self.kc = self.km.client()
        self.kc.start_channels()
        self.kc.wait_for_ready(timeout=FOREVER)

    def get_message(self, stream: str, timeout: float | None = None) -> Any:
        channel = {"iopub": self.kc.iopub_channel, "shell": self.kc.shell_channel}[stream]
        while not channel.msg_ready():
            if not channel.socket.poll(1000) and not self.is_alive():
                raise RuntimeError("The kernel died.")
        return channel.get_msg()


def install() -> None:
    nbval.plugin.RunningKernel = PatientKernel
