"""What a reader would notice on a page that is open in a browser."""

RAW_MATHS = r"""() => {
  const text = (document.querySelector("article, .reveal") ?? document.body).cloneNode(true);
  text.querySelectorAll("pre, code, script, mjx-container").forEach(node => node.remove());
  return [
    ...text.textContent.match(/\$[^$]*\$|\\[a-zA-Z(\[]\S*/g) ?? [],
    // MathJax draws an unknown command in red, and bad syntax as an error.
    ...[...document.querySelectorAll("mjx-merror, mtext[mathcolor=red]")].map(n => n.textContent),
  ];
}"""

DEAD_CONTROLS = """async () => {
  const dead = [];
  for (const explorer of document.querySelectorAll(".explorer")) {
    const image = explorer.querySelector("img");
    const pixels = async () => {
      if (explorer.scene) return JSON.stringify(explorer.scene);
      await image.decode();
      const canvas = Object.assign(document.createElement("canvas"), {width: 640, height: 400});
      canvas.getContext("2d").drawImage(image, 0, 0, 640, 400);
      return canvas.toDataURL();
    };
    for (const control of explorer.querySelectorAll("input, select")) {
      const set = value => {
        control.value = value;
        control.dispatchEvent(new Event("input", {bubbles: true}));
      };
      const [start, before] = [control.value, await pixels()];
      const least = control.min || "0";
      set(start === least ? control.max ?? control.length - 1 : least);
      if (await pixels() === before) dead.push(control.labels[0].textContent);
      set(start);
    }
  }
  return dead;
}"""


def open_page(page, path):
    page.goto(path.as_uri())
    page.evaluate("window.MathJax?.startup?.promise")


def faults(page):
    return [
        *page.problems,
        *(f"unrendered maths: {text}" for text in page.evaluate(RAW_MATHS)),
        *(f"dead control: {label}" for label in page.evaluate(DEAD_CONTROLS)),
    ]


def too_wide_for_a_phone(page):
    page.set_viewport_size({"width": 375, "height": 700})
    return page.evaluate("""() => {
      const parts = [...document.querySelectorAll("html, .bd-article-container")];
      return parts.some(part => part.scrollWidth > part.clientWidth + 1);
    }""")


def overflowing_slides(page):
    return page.evaluate("""async () => {
      const found = [];
      for (const [number, section] of Reveal.getSlides().entries()) {
        Reveal.slide(number);
        await Promise.all([...section.querySelectorAll("img")].map(image => image.decode()));
        await document.fonts.ready;
        const items = [...section.querySelectorAll(".body figure, .words, .words *")];
        const spills = items.some(item => {
          if (item.closest("mjx-assistive-mml, mjx-math *")) return false;
          const box = item.getBoundingClientRect();
          const frame = item.parentElement.closest(".words, .body").getBoundingClientRect();
          const body = item.closest(".body").getBoundingClientRect();
          return box.width && (box.right > frame.right + 2 || box.bottom > body.bottom + 2
            || box.left < frame.left - 2 || item.scrollWidth > frame.width / Reveal.getScale() + 2);
        });
        if (spills) found.push(section.querySelector("h1, h2").textContent);
      }
      return found;
    }""")
