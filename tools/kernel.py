"""Start the kernels of the build, `refresh` and nbval, so that no machine changes their output."""

import os
import tempfile
from typing import Any

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager, KernelManager
from traitlets import default

from tools.machine import ONE_THREAD

_LONGEST_SOCKET_PATH = 100
_WAIT_FOR_OUTPUT = "__import__('ipykernel.iostream').iostream.OutStream.flush_timeout = None"


class Kernel(KernelManager):
    """This Python, with no personal settings, no progress bars and no open port."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.home = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        sockets = os.path.join(self.home.name, "k")
        if os.name == "posix" and len(os.fsencode(sockets)) < _LONGEST_SOCKET_PATH:
            self.transport, self.ip = "ipc", sockets  # kernels side by side race for TCP ports
        else:
            self.transport_encryption = "auto"

    @default("kernel_spec_manager")
    def _only_this_python(self) -> KernelSpecManager:
        return KernelSpecManager(kernel_dirs=[])

    async def _async_pre_start_kernel(self, **options: Any) -> tuple[list[str], dict[str, Any]]:
        options["env"] = {
            **options.get("env", os.environ),
            **ONE_THREAD,
            "IPYTHONDIR": self.home.name,
            "TQDM_DISABLE": "1",  # a bar appears after two seconds, so on slow machines only
        }
        options["extra_arguments"] = [f"--IPKernelApp.exec_lines={_WAIT_FOR_OUTPUT}"]
        return await super()._async_pre_start_kernel(**options)

    async def _async_cleanup_resources(self, restart: bool = False) -> None:
        await super()._async_cleanup_resources(restart)
        self.home.cleanup()


class AsyncKernel(Kernel, AsyncKernelManager):
    """The same, as nbclient wants it."""

    cleanup_resources = Kernel._async_cleanup_resources
