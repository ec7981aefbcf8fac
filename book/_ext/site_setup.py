"""Make the built site work with no kernel and no network."""

from typing import Any

from sphinx.application import Sphinx


def drop_thebe(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    """Jupyter Book adds Thebe's scripts twice, which is a script error on every page."""
    context["script_files"][:] = [
        script
        for script in context["script_files"]
        if "thebe" not in f"{script.filename}{script.attributes.get('body', '')}".lower()
    ]


def add_live(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    """The scripts are large, so only the pages that use them load them."""
    body = context.get("body", "")
    if 'class="explorer live"' in body:
        app.add_js_file("live.js", loading_method="defer")
    if 'id="calc"' in body:
        app.add_js_file("live-calculator.js", loading_method="defer")
        for name in ("working", "calculator"):
            app.add_css_file(f"{name}.css", priority=900)
            app.add_js_file(f"{name}.js", loading_method="defer", priority=600)


def add_checks(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    if '<form class="check"' in context.get("body", ""):
        app.add_js_file("checks.js", loading_method="defer")
        app.add_css_file("checks.css")


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("html-page-context", drop_thebe, priority=900)
    app.connect("html-page-context", add_live)
    app.connect("html-page-context", add_checks)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
