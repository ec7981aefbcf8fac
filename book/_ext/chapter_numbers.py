"""Number figures, equations and exercises by the chapter number in the file's name: 5.1, 5.2."""

import re
from functools import cache
from typing import Any

from sphinx.application import Sphinx
from sphinx.domains.std import StandardDomain
from sphinx.environment import BuildEnvironment


def renumber(app: Sphinx, env: BuildEnvironment) -> list[str]:
    for page, kinds in env.toc_fignumbers.items():
        chapter = re.search(r"/(\d+)-[^/]*$", page)
        prefix = (int(chapter[1]),) if chapter else ()
        for numbers in kinds.values():
            for count, target in enumerate(sorted(numbers, key=numbers.__getitem__), start=1):
                numbers[target] = (*prefix, count)
    return []


class QuickNumbers(StandardDomain):
    """Sphinx loads a whole chapter again for each {numref}, which is a third of its time."""

    def resolve_xref(self, env: BuildEnvironment, *rest: Any) -> Any:
        return super().resolve_xref(_loading_once(env) if rest[2] == "numref" else env, *rest)


@cache
def _loading_once(env: BuildEnvironment) -> BuildEnvironment:
    twin = object.__new__(type(env))
    vars(twin).update(vars(env), get_doctree=cache(env.get_doctree))
    return twin


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_domain(QuickNumbers, override=True)
    app.connect("env-get-updated", renumber, priority=900)  # after Sphinx has numbered them
    return {"parallel_read_safe": True, "parallel_write_safe": True}
