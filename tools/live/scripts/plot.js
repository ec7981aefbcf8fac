// Paint what tools/live/scene.py noted down, on Chart.js's axes. Words stay in HTML, and so wrap.
(() => {
  const INK = "#222222";
  const DASHES = { "--": [3.7, 1.6], ":": [1, 1.65], "-.": [6.4, 1.6, 1, 1.6] };
  const SHAPES = { s: "rect", x: "crossRot", "^": "triangle" };
  const TURNS = { "<": -90, ">": 90, v: 180 };
  const LETTERS = { rho: "ρ", gamma: "γ", mu: "μ", sigma: "σ", lambda: "λ", omega: "ω", tau: "τ" };
  const TICK = new Intl.NumberFormat("en", { maximumSignificantDigits: 8 });
  const [HUGE, FAR] = [1e100, 30000]; // the greatest value, and the furthest pixel, that is drawn to

  function element(tag, className, ...children) {
    const made = Object.assign(document.createElement(tag), className && { className });
    made.append(...children);
    return made;
  }

  // Change only the words that differ: a new element makes the browser restyle much of the page.
  function retype(parent, children) {
    const fresh = [...element("span", "", ...children).childNodes];
    if (fresh.length !== parent.childNodes.length) return parent.replaceChildren(...fresh);
    [...parent.childNodes].forEach((old, i) => {
      if (old.isEqualNode(fresh[i])) return;
      if (old instanceof Text && fresh[i] instanceof Text) old.data = fresh[i].data;
      else old.replaceWith(fresh[i]);
    });
  }

  // The little TeX that labels use: italic letters, Greek, subscripts and superscripts.
  function typeset(text = "") {
    const maths = (tex) =>
      [...tex.matchAll(/([_^])(?:\{(.*?)\}|(.))|\\([a-z]+)|([a-z])|(.)/gi)].map(
        ([, script, group, single, command, letter, other]) => {
          if (script) return element(script === "_" ? "sub" : "sup", "", ...maths(group ?? single));
          if (letter || command) return element("i", "", letter ?? LETTERS[command] ?? command);
          return other === "-" ? "−" : other;
        },
      );
    return text.split("$").flatMap((part, i) => (i % 2 ? maths(part) : [part]));
  }

  function paint(colour, alpha = 1) {
    if (colour === "none") return "transparent";
    if (/^[\d.]+$/.test(colour)) colour = [+colour, +colour, +colour];
    if (Array.isArray(colour))
      colour = `rgb(${colour.slice(0, 3).map((x) => Math.round(255 * x))})`;
    return Chart.helpers
      .color({ k: "black", w: "white" }[colour] ?? colour)
      .alpha(alpha)
      .rgbString();
  }

  // Where a mark's points fall on the canvas, in runs that a NaN ends.
  function runsOf(xs, ys, scales) {
    const pixel = (value, scale) => {
      if (scale.type === "logarithmic") value = Math.max(value, Number.MIN_VALUE);
      const bounded = Math.min(Math.max(value, -HUGE), HUGE);
      return Math.min(Math.max(scale.getPixelForValue(bounded), -FAR), FAR);
    };
    const runs = [[]];
    xs.forEach((x, i) => {
      if (Number.isNaN(x) || Number.isNaN(ys[i])) runs.push([]);
      else runs.at(-1).push([pixel(x, scales.x), pixel(ys[i], scales.y)]);
    });
    return runs;
  }

  function trace(pen, runs) {
    pen.beginPath();
    for (const run of runs) run.forEach((at, i) => (i ? pen.lineTo(...at) : pen.moveTo(...at)));
  }

  // Each is given the canvas's pen, the mark, the scales, and the pixels in one point.
  const PAINTERS = {
    area(pen, mark, scales) {
      const missing = mark.y.map((y, i) => Number.isNaN(y) || Number.isNaN(mark.top[i]));
      const xs = mark.x.map((x, i) => (missing[i] ? NaN : x));
      const [floors, lids] = [mark.y, mark.top].map((ys) => runsOf(xs, ys, scales));
      trace(
        pen,
        floors.map((floor, i) => [...floor, ...lids[i].reverse()]),
      );
      pen.fillStyle = paint(mark.color, mark.alpha);
      pen.fill();
    },

    line(pen, mark, scales, point) {
      const [runs, width] = [runsOf(mark.x, mark.y, scales), mark.linewidth * point];
      if (width && !["", "none"].includes(mark.linestyle)) {
        trace(pen, runs);
        pen.setLineDash((DASHES[mark.linestyle] ?? []).map((length) => length * width));
        Object.assign(pen, { lineWidth: width, strokeStyle: paint(mark.color, mark.alpha) });
        pen.stroke();
      }
      if (!mark.marker) return;
      const radius = mark.markersize * point * ({ ".": 0.25, o: 0.5 }[mark.marker] ?? 0.6);
      const pointStyle = mark.marker in TURNS ? "triangle" : SHAPES[mark.marker];
      const look = { radius, pointStyle, rotation: TURNS[mark.marker], borderWidth: point };
      pen.setLineDash([]);
      pen.lineWidth = point;
      pen.fillStyle = paint(mark.markerfacecolor ?? mark.color, mark.alpha);
      pen.strokeStyle = paint(mark.markeredgecolor ?? mark.color, mark.alpha);
      const stamp = mark.marker === "*" ? star : Chart.helpers.drawPoint;
      for (const at of runs.flat()) stamp(pen, look, ...at);
    },

    text(pen, mark, scales, point, family) {
      pen.font = `${Math.max((mark.fontsize ?? 10.5) * point, 10)}px ${family}`;
      pen.fillStyle = paint(mark.color);
      pen.textAlign = mark.ha ?? "left";
      pen.textBaseline =
        { center: "middle", top: "top", bottom: "bottom" }[mark.va] ?? "alphabetic";
      const words = element("span", "", ...typeset(mark.text)).textContent;
      for (const at of runsOf(mark.x, mark.y, scales).flat()) pen.fillText(words, ...at);
    },
  };

  // Chart.js has only an asterisk, and the book marks a root with a star.
  function star(pen, { radius }, x, y) {
    const corners = Array.from({ length: 10 }, (_, i) => {
      const [reach, angle] = [radius * (i % 2 ? 0.42 : 1), (i * Math.PI) / 5];
      return [x + reach * Math.sin(angle), y - reach * Math.cos(angle)];
    });
    trace(pen, [corners]);
    pen.fill();
  }

  function axis(panel, name, font) {
    const [[from, to], ticks, labels] = ["lim", "ticks", "ticklabels"].map(
      (key) => panel[name + key],
    );
    const text = (x) => (labels?.[ticks.indexOf(x)] ?? TICK.format(x || 0)).replace("-", "−");
    return {
      type: panel[`${name}scale`] === "log" ? "logarithmic" : "linear",
      min: Math.min(from, to),
      max: Math.max(from, to),
      reverse: from > to,
      grid: { color: "#e6e6e6", tickLength: 4, tickColor: INK },
      border: { color: INK },
      afterBuildTicks(scale) {
        const isDecade = ({ value }) => /^1e/.test(value.toExponential(3).replace(".000", ""));
        if (ticks) scale.ticks = ticks.map((value) => ({ value }));
        else if (scale.type === "logarithmic") scale.ticks = scale.ticks.filter(isDecade);
        scale.ticks = scale.ticks.filter(({ value }) => value >= scale.min && value <= scale.max);
      },
      ticks: {
        color: INK,
        font,
        callback: text,
        includeBounds: false,
        maxRotation: 0,
        maxTicksLimit: 9,
      },
    };
  }

  function key(mark) {
    const swatch = element("span", "live-swatch");
    const colour = paint(mark.color, mark.alpha);
    if (mark.kind === "area") swatch.style.cssText = `height: 0.8em; background: ${colour}`;
    else if (mark.linestyle) {
      const style = { "--": "dashed", "-.": "dashed", ":": "dotted" }[mark.linestyle] ?? "solid";
      swatch.style.borderTop = `${Math.max(mark.linewidth * 1.4, 2)}px ${style} ${colour}`;
    } else {
      swatch.className = "live-marker";
      swatch.style.color = colour;
      const hollow = mark.markerfacecolor === "none" && "○";
      swatch.append(
        hollow || ({ "*": "★", s: "■", x: "×", "<": "◀", ">": "▶" }[mark.marker] ?? "●"),
      );
    }
    return element("span", "", swatch, ...typeset(mark.label));
  }

  class Panel {
    constructor() {
      this.words = ["title", "legend", "ylabel", "xlabel"].map((name) =>
        element("div", `live-${name}`),
      );
      this.canvas = element("canvas");
      this.frame = element("div", "live-frame", this.canvas);
      this.root = element("div", "live-panel", ...this.words, this.frame);
      // The size is set here, since Chart.js misreads it on a slide, which is scaled.
      new ResizeObserver(() => {
        this.room = this.measure();
        if (this.shown) this.repaint();
      }).observe(this.frame);
      // Keep the room once taken, or the axes would jump under the reader's finger.
      const keep = new ResizeObserver((changes) => {
        for (const { target } of changes) target.style.minHeight = `${target.offsetHeight}px`;
      });
      this.words.slice(0, 2).forEach((part) => keep.observe(part));
    }

    letter(panel) {
      this.shown = panel;
      const [title, legend, ylabel, xlabel] = this.words;
      const listed = "legend" in panel ? panel.marks.filter((mark) => mark.label) : [];
      const heading = panel.legend ? [element("span", "", ...typeset(panel.legend))] : [];
      retype(title, typeset(panel.title));
      retype(legend, [...heading, ...listed.map(key)]);
      retype(ylabel, typeset(panel.ylabel));
      retype(xlabel, typeset(panel.xlabel));
    }

    repaint() {
      const [panel, { width, height, size, family }] = [this.shown, (this.room ??= this.measure())];
      if (!width || !height) return;
      this.chart ??= this.newChart();
      const { chart } = this;
      const axes = JSON.stringify([
        this.room,
        Object.entries(panel).filter(([n]) => /^[xy]/.test(n)),
      ]);
      if (axes === this.axes) return chart.draw();
      this.axes = axes;
      const font = { size: 0.92 * size, family };
      chart.options.scales = { x: axis(panel, "x", font), y: axis(panel, "y", font) };
      if (chart.width !== width || chart.height !== height) chart.resize(width, height);
      chart.update("none");
    }

    // Asking makes the browser lay out the page, so it is not done for every redraw.
    measure() {
      const { fontSize, fontFamily: family } = getComputedStyle(this.root);
      const { clientWidth: width, clientHeight: height } = this.frame;
      return { width, height, size: parseFloat(fontSize), family };
    }

    newChart() {
      const options = {
        locale: "en",
        responsive: false,
        maintainAspectRatio: false,
        animation: false,
        events: [],
        devicePixelRatio: Math.max(devicePixelRatio, this.root.closest(".reveal") ? 2 : 1),
        layout: { autoPadding: false, padding: { top: 6, right: 10 } },
        plugins: { legend: false, tooltip: false, colors: false },
      };
      const plugins = [
        { id: "marks", afterDraw: (chart) => chart.scales.x && this.drawMarks(chart) },
      ];
      return new Chart(this.canvas, { type: "scatter", data: { datasets: [] }, options, plugins });
    }

    // As Chart.js's data sets, the marks would cost more to update than Python's sums do to run.
    drawMarks({ ctx: pen, scales, chartArea }) {
      const { size, family } = this.room;
      const point = size / 10.5; // the book's figures are lettered in 10.5 point
      const paintAll = (kinds) => {
        for (const mark of this.shown.marks.filter(({ kind }) => kinds.includes(kind))) {
          PAINTERS[mark.kind](pen, mark, scales, point, family);
        }
      };
      Chart.helpers.clipArea(pen, chartArea);
      pen.lineJoin = "round";
      paintAll(["area", "line"]);
      Chart.helpers.unclipArea(pen);
      pen.save();
      paintAll(["text"]);
      pen.restore();
    }

    // The value on the x axis that is under a pointer.
    valueAt({ clientX }) {
      const { left, width } = this.canvas.getBoundingClientRect();
      return this.chart.scales.x.getValueForPixel(((clientX - left) / width) * this.chart.width);
    }
  }

  // `size` is the width and height of the whole, in any unit.
  $.Figure = class {
    constructor({ rows = 1, columns = 1, size = [6.4, 3.9] } = {}) {
      this.panels = Array.from({ length: rows * columns }, () => new Panel());
      this.root = element("div", "live-figure", ...this.panels.map((panel) => panel.root));
      this.root.setAttribute("role", "img");
      this.root.style.setProperty("--columns", columns);
      this.root.style.setProperty("--shape", size[0] / columns / (size[1] / rows - 0.5));
    }

    show(scene, alt) {
      scene.forEach((panel, i) => this.panels[i].letter(panel));
      this.panels.forEach((panel) => panel.repaint());
      const titles = this.panels.map((panel) => panel.words[0].textContent).filter(Boolean);
      this.root.setAttribute("aria-label", [alt, ...titles.map((title) => `${title}.`)].join(" "));
    }
  };
})();
