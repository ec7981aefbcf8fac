"""Hold what the page computes to what Python computes."""

import math
from pathlib import Path

SET_FIELDS = """(explorer, values) => {
  explorer.querySelectorAll("input, select").forEach((field, i) => field.value = values[i]);
  explorer.querySelector("input, select").dispatchEvent(new Event("input", {bubbles: true}));
  return explorer.scene;
}"""


def differences(page, python, where="", tiny=0.0):
    """Between two nests of lists and dictionaries. Numbers must agree to 1e-9, and text exactly."""
    if isinstance(python, dict) and isinstance(page, dict) and page.keys() == python.keys():
        pairs = [(page[key], python[key], f"{where}.{key}") for key in python]
    elif isinstance(python, list | tuple) and isinstance(page, list) and len(page) == len(python):
        pairs = [(a, b, f"{where}[{i}]") for i, (a, b) in enumerate(zip(page, python, strict=True))]
    elif isinstance(python, int | float) and isinstance(page, int | float):
        same = math.isclose(page, python, rel_tol=1e-9, abs_tol=tiny)
        both_nan = math.isnan(page) and math.isnan(python)
        return [] if same or both_nan else [f"{where}: {page} in the page, {python} in Python"]
    else:
        return [] if page == python else [f"{where}: {page!r:.300} is not {python!r:.300}"]
    return [found for pair in pairs for found in differences(*pair, tiny)]


def explorer_differences(explorer, trials):
    """A curve may cross zero, so there it is held to 1e-7: Z to 1e-9, if it is an error in %."""
    return [
        found
        for trial in trials
        for found in differences(
            explorer.evaluate(SET_FIELDS, trial["fields"]), trial["panels"], trial["fields"], 1e-7
        )
    ]


def page_with(script, folder):
    """A bare page that has run the script."""
    (Path(folder) / "script.js").write_text(script, encoding="utf-8")
    path = Path(folder) / "page.html"
    path.write_text('<meta charset="utf-8"><script src="script.js"></script>', encoding="utf-8")
    return path
