// Draws the calculator's working: the steps that tools/live/steps/working.py gives, as plain data.
(() => {
  "use strict";
  const MOST_KEPT = 3000;
  const typeset = new Map(); // by TeX: as the reader types, most of the pieces stay the same
  const latest = new WeakMap(); // the steps last asked for, by container

  function element(tag, className, ...children) {
    const made = document.createElement(tag);
    if (className) made.className = className;
    made.append(...children);
    return made;
  }

  // Typesetting is synchronous, so an earlier drawing can never finish after a later one.
  function maths(tex) {
    if (!window.MathJax?.tex2chtml) return element("code", "", tex);
    if (!typeset.has(tex)) {
      if (typeset.size >= MOST_KEPT) typeset.clear();
      const made = MathJax.tex2chtml(tex, { display: false });
      made.removeAttribute("tabindex"); // or the Tab key would stop at hundreds of them
      typeset.set(tex, made);
    }
    return typeset.get(tex).cloneNode(true);
  }

  const prose = (text) => text.split("$").map((part, i) => (i % 2 ? maths(part) : part));

  function line({ symbol, stages, result, unit }) {
    const pieces = ([first, ...rest]) => [`{}= ${first}`, ...rest].map(maths);
    const answer = element("span", "working-result", maths(result), unit && ` ${unit}`);
    const right = element(
      "div",
      "working-stages",
      ...stages.map((stage) => element("span", "working-stage", ...pieces(stage))),
      element("span", "working-answer", maths("{}={}"), answer),
    );
    return element("div", "working-line", maths(symbol), right);
  }

  function table({ head, rows }) {
    const heading = (scope) => (text) =>
      Object.assign(element("th", "", ...prose(text)), { scope });
    const row = ([first, ...rest]) =>
      element("tr", "", heading("row")(first), ...rest.map((text) => element("td", "", text)));
    const top = element("thead", "", element("tr", "", ...head.map(heading("col"))));
    const body = element("tbody", "", ...rows.map(row));
    return element("div", "working-table", element("table", "", top, body));
  }

  const BLOCKS = { line, table, text: ({ text }) => element("p", "", ...prose(text)) };

  function step({ title, link, blocks }) {
    const top = element("p", "working-title", element("strong", "", ...prose(title)));
    if (link) top.append(" ", Object.assign(element("a", "", "formula sheet"), { href: link }));
    return element("li", "", top, ...blocks.map((block) => BLOCKS[block.kind](block)));
  }

  function begin(container) {
    const note =
      "Results are shown to six figures, and nothing is rounded on the way. Where a line needs " +
      "more to give its result, the numbers put into it have more.";
    const list = element("ol", "");
    container.replaceChildren(element("div", "working", element("p", "working-note", note), list));
    return list;
  }

  // A step that has not changed stays as it is: laying out the maths is what takes the time.
  function draw(container, steps) {
    const list = container.querySelector(".working > ol") ?? begin(container);
    steps.forEach((each, i) => {
      const [old, source] = [list.children[i], JSON.stringify(each)];
      if (old?.source === source) return;
      const fresh = Object.assign(step(each), { source });
      if (old) old.replaceWith(fresh);
      else list.append(fresh);
    });
    while (list.children.length > steps.length) list.lastChild.remove();
    // MathJax writes the style of a character only once it has been used.
    const styles = window.MathJax?.chtmlStylesheet?.();
    if (styles && !styles.isConnected) document.head.append(styles);
    const blocks = [...list.querySelectorAll(".working-line, .working-table")];
    const wide = blocks.filter((block) => block.scrollWidth > block.clientWidth + 1);
    for (const block of wide) block.tabIndex = 0; // so that the arrow keys can scroll it
  }

  const started = new Promise((resolve) =>
    document.readyState === "complete" ? resolve() : addEventListener("load", resolve),
  ).then(() => window.MathJax?.startup?.promise);

  // An empty list clears the container. The promise is kept once these steps are on the page, or
  // later ones have taken their place.
  window.showWorking = async (container, steps) => {
    latest.set(container, steps);
    if (!steps.length) return container.replaceChildren();
    await started;
    if (latest.get(container) === steps) draw(container, steps);
  };
})();
