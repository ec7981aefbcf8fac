from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager

CELL = """
from zfactor.display import explore
explore(lambda ax, slope: ax.plot([0, slope]), slope=[1, 2])
"""


def test_a_real_kernel_sends_a_live_widget(tmp_path):
    # With no folders to search, the only kernel is this environment's own.
    manager = KernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    manager.start_kernel(cwd=str(tmp_path))
    client, messages = manager.client(), []
    try:
        client.start_channels()
        client.wait_for_ready()
        reply = client.execute_interactive(CELL, output_hook=messages.append)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
    assert reply["content"]["status"] == "ok", reply["content"]
    opened = {m["content"]["comm_id"] for m in messages if m["msg_type"] == "comm_open"}
    (shown,) = (m["content"]["data"] for m in messages if m["msg_type"] == "display_data")
    assert shown["application/vnd.jupyter.widget-view+json"]["model_id"] in opened
