// Paint what tools/live/scene.py noted down, with Chart.js. Words stay in HTML, so that they wrap.
(() => {
  const INK = "#222222";
  const DASHES = { "--": [3.7, 1.6], ":": [1, 1.65], "-.": [6.4, 1.6, 1, 1.6] };
  const SHAPES = { s: "rect", x: "crossRot", "*": "rectRot", "^": "triangle" };
  const TURNS = { "<": -90, ">": 90, v: 180 };
  const LETTERS = { rho: "ρ", gamma: "γ", mu: "μ", sigma: "σ", lambda: "λ", omega: "ω", tau: "τ" };
  const FAR = 50; // how many widths of the axes a line is followed beyond them

  function element(tag, className, ...children) {
    const made = Object.assign(document.createElement(tag), className && { className });
    made.append(...children);
    return made;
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

  function points(panel, xs, ys) {
    const near = (value, [from, to], scale) => {
      const [low, high] = [Math.min(from, to), Math.max(from, to)];
      const [least, most] =
        scale === "log"
          ? [low / 1e9, high * 1e9]
          : [low - FAR * (high - low), high + FAR * (high - low)];
      return Number.isNaN(value) ? null : Math.min(Math.max(value, least), most);
    };
    return xs.map((x, i) => ({
      x: near(x, panel.xlim, panel.xscale),
      y: near(ys[i], panel.ylim, panel.yscale),
    }));
  }

  function datasets(panel, mark, point) {
    const colour = paint(mark.color, mark.alpha);
    const plain = { showLine: true, fill: false, borderWidth: 0, pointRadius: 0, clip: 0 };
    const data = points(panel, mark.x, mark.y);
    if (mark.kind === "area") {
      const top = mark.top.map((y, i) => (Number.isNaN(mark.y[i]) ? NaN : y));
      const lid = { data: points(panel, mark.x, top), fill: "-1", backgroundColor: colour };
      return [
        { ...plain, data },
        { ...plain, ...lid },
      ];
    }
    const width = mark.linewidth * point;
    const radius = mark.markersize * point * ({ "": 0, ".": 0.25, o: 0.5 }[mark.marker] ?? 0.6);
    const line = {
      data,
      showLine: !["", "none"].includes(mark.linestyle),
      borderColor: colour,
      borderWidth: width,
      borderDash: (DASHES[mark.linestyle] ?? []).map((length) => length * width),
      borderJoinStyle: "round",
      pointRadius: radius,
      pointStyle: mark.marker === "*" ? star(radius, colour) : shapeOf(mark.marker),
      pointRotation: TURNS[mark.marker] ?? 0,
      pointBackgroundColor: paint(mark.markerfacecolor ?? mark.color, mark.alpha),
      pointBorderColor: paint(mark.markeredgecolor ?? mark.color, mark.alpha),
      pointBorderWidth: point,
    };
    return [{ ...plain, ...line }];
  }

  const shapeOf = (marker) => (marker in TURNS ? "triangle" : (SHAPES[marker] ?? "circle"));

  // Chart.js has only an asterisk, and the book marks a root with a star.
  function star(radius, colour) {
    const canvas = element("canvas");
    canvas.width = canvas.height = Math.ceil(2 * radius);
    const pen = Object.assign(canvas.getContext("2d"), { fillStyle: colour });
    for (let i = 0; i < 10; i++) {
      const [reach, angle] = [radius * (i % 2 ? 0.42 : 1), (i * Math.PI) / 5];
      pen.lineTo(
        canvas.width / 2 + reach * Math.sin(angle),
        canvas.width / 2 - reach * Math.cos(angle),
      );
    }
    pen.fill();
    return canvas;
  }

  function axis(panel, name, font) {
    const [[from, to], ticks, labels] = ["lim", "ticks", "ticklabels"].map(
      (key) => panel[name + key],
    );
    const number = (x) => x.toLocaleString("en", { maximumSignificantDigits: 8 });
    const text = (x) => (labels?.[ticks.indexOf(x)] ?? number(x || 0)).replace("-", "−");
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
      new ResizeObserver(() => this.shown && this.repaint()).observe(this.frame);
    }

    show(panel) {
      this.shown = panel;
      const [title, legend, ylabel, xlabel] = this.words;
      const listed = "legend" in panel ? panel.marks.filter((mark) => mark.label) : [];
      title.replaceChildren(...typeset(panel.title));
      legend.replaceChildren(
        ...(panel.legend ? [element("span", "", ...typeset(panel.legend))] : []),
      );
      legend.append(...listed.map(key));
      ylabel.replaceChildren(...typeset(panel.ylabel));
      xlabel.replaceChildren(...typeset(panel.xlabel));
      // Keep the room once taken, or the axes would jump under the reader's finger.
      for (const part of [title, legend]) part.style.minHeight = `${part.offsetHeight}px`;
      this.repaint();
    }

    repaint() {
      const { clientWidth: width, clientHeight: height } = this.frame;
      if (!width || !height) return;
      const [panel, size] = [this.shown, parseFloat(getComputedStyle(this.root).fontSize)];
      this.point = size / 10.5; // in pixels: the book's figures are lettered in 10.5 point
      this.chart ??= this.newChart();
      const { chart } = this;
      const drawn = panel.marks.filter((mark) => mark.kind !== "text");
      // Chart.js builds less if it is given the objects that it had before.
      chart.data.datasets = drawn
        .flatMap((mark) => datasets(panel, mark, this.point))
        .map((set, i) => Object.assign(chart.data.datasets[i] ?? {}, set, { order: -i }));
      const font = { size: 0.92 * size, family: getComputedStyle(this.root).fontFamily };
      chart.options.scales = { x: axis(panel, "x", font), y: axis(panel, "y", font) };
      if (chart.width !== width || chart.height !== height) chart.resize(width, height);
      chart.update("none");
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
        { id: "words", afterDatasetsDraw: () => this.chart && this.write(this.chart) },
      ];
      return new Chart(this.canvas, { type: "scatter", data: { datasets: [] }, options, plugins });
    }

    write({ ctx: pen, scales }) {
      pen.save();
      for (const mark of this.shown.marks.filter(({ kind }) => kind === "text")) {
        const size = Math.max((mark.fontsize ?? 10.5) * this.point, 10);
        pen.font = `${size}px ${getComputedStyle(this.root).fontFamily}`;
        pen.fillStyle = paint(mark.color);
        pen.textAlign = mark.ha ?? "left";
        pen.textBaseline =
          { center: "middle", baseline: "alphabetic" }[mark.va] ?? mark.va ?? "alphabetic";
        const [x, y] = [scales.x.getPixelForValue(mark.x[0]), scales.y.getPixelForValue(mark.y[0])];
        pen.fillText(element("span", "", ...typeset(mark.text)).textContent, x, y);
      }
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
      scene.forEach((panel, i) => this.panels[i].show(panel));
      const titles = this.panels.map((panel) => panel.words[0].textContent).filter(Boolean);
      this.root.setAttribute("aria-label", [alt, ...titles.map((title) => `${title}.`)].join(" "));
    }
  };
})();
