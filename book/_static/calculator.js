// The calculator's form and display. All that it says comes from tools/live/calculator.
(() => {
  const { library, toPython, toPlain, Figure } = window.zfactor;
  const functions = library["tools.live.calculator.answer:FOR_THE_PAGE"];
  const python = (name, ...given) => toPlain(functions.get(name)(...toPython(given)));

  const part = (name) => document.getElementById(`calc-${name}`);
  const [root, form] = [document.getElementById("calc"), part("form")];
  const fields = [...form.elements].filter((field) => field.name);
  const folds = [...root.querySelectorAll("details[data-key]")];
  const figure = new Figure({ size: [6.4, 3.5] });
  const AT_ONCE = ["errors", "headline", "results", "gap", "evidence", "python"];
  const AFTER_A_PAUSE = ["working", "table", "table-errors", "comparison", "reasons"];

  // Each field as last typed, and in which units. Converting from that leaves no drift.
  const typed = new Map();
  let address;
  let addressProblems = [];
  let addressTimer;
  let pause;
  let csv;

  function element(tag, properties, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  }
  const paragraphs = (className, ...texts) =>
    texts.filter(Boolean).map((text) => element("p", { className }, text));

  // The form

  function fillMenus() {
    for (const [name, groups] of Object.entries(python("menus"))) {
      for (const [label, titles, needsAnalysis] of groups) {
        const options = Object.entries(titles).map(([value, title]) => new Option(title, value));
        const group = label && element("optgroup", { label }, ...options);
        if (needsAnalysis) group.dataset.needs = "analysis";
        form.elements[name].append(...(group ? [group] : options));
      }
    }
  }

  function write(values) {
    for (const field of fields) {
      const value = values[field.name];
      if (field.type === "radio") field.checked = field.value === value;
      else if (field.type === "checkbox") field.checked = Boolean(value);
      else {
        // A bad value from the address is shown as it came, to be refused like any other.
        if (field.options && ![...field.options].some((option) => option.value === value)) {
          field.append(Object.assign(new Option(value, value), { disabled: true }));
        }
        field.value = value;
        if (field.type === "text") typed.set(field, [value, values.units]);
      }
    }
    for (const fold of folds) fold.open = Boolean(values[fold.dataset.key]);
  }

  function read() {
    const values = {};
    for (const { name, type, checked } of fields) {
      values[name] = type === "checkbox" ? (checked ? "1" : "") : form.elements[name].value;
    }
    for (const fold of folds) values[fold.dataset.key] = fold.open ? "1" : "";
    return values;
  }

  function dress(values) {
    const captions = python("captions", values);
    for (const each of root.querySelectorAll("[data-caption]")) {
      each.textContent = captions[each.dataset.caption];
    }
    for (const field of fields)
      if (field.name in captions) field.placeholder = captions[field.name];
    for (const each of root.querySelectorAll("[data-by]")) {
      each.hidden = !each.dataset.by.split(" ").includes(values.by);
    }
    for (const each of root.querySelectorAll("[data-needs]")) {
      each.disabled = each.dataset.needs !== values.by;
    }
  }

  function edited(field) {
    const units = form.elements.units.value;
    if (typed.has(field)) typed.set(field, [field.value, units]);
    if (field.name === "units") {
      for (const [each, [text, before]] of typed) {
        each.value = python("converted", each.name, text, before, units);
        const wereUnknown = field.querySelector(":disabled")?.value === before;
        if (wereUnknown) typed.set(each, [text, units]);
      }
    }
    addressProblems = [];
    update();
    noteInAddress();
  }

  // The address

  function setAddress(search) {
    if (search !== location.search) history.replaceState(null, "", search + location.hash);
    address = location.search;
  }

  function readAddress() {
    // A plus sign is never a space here, or the "C7+ 2" of a link would become heptane.
    setAddress(location.search.replaceAll("+", "%2B"));
    const [values, problems] = python("from_address", [...new URLSearchParams(address)]);
    addressProblems = problems;
    write(values);
  }

  function noteInAddress() {
    const encode = (text) => encodeURIComponent(text).replace(/%2C|%3D/g, decodeURIComponent);
    const pairs = python("to_address", read()).map(([key, value]) => `${key}=${encode(value)}`);
    clearTimeout(addressTimer); // Safari allows only a few changes a second
    addressTimer = setTimeout(() => setAddress(`?${pairs.join("&")}`), 300);
  }

  // The results

  function symbol(name) {
    const [, letter, subscript] = /^([BPT])(g|p[cr])$/.exec(name) ?? [];
    return letter ? [element("i", {}, letter), element("sub", {}, subscript)] : [name];
  }

  function quantities(className, rows) {
    const quantity = ([name, value, unit]) => [
      element("dt", {}, ...symbol(name)),
      element("dd", {}, value, " ", element("small", {}, unit)),
    ];
    return element("dl", { className }, ...rows.map((row) => element("div", {}, ...quantity(row))));
  }

  function table(caption, headings, rows) {
    const head = headings.map((text) => element("th", { scope: "col" }, ...symbol(text)));
    const body = [element("thead", {}, element("tr", {}, ...head)), element("tbody", {}, ...rows)];
    const scroller = { className: "calc-scroll", tabIndex: 0, role: "group", ariaLabel: caption };
    return element("div", scroller, element("table", {}, element("caption", {}, caption), ...body));
  }

  function tableRow(first, others) {
    const cells = others.map((cell) => element("td", {}, cell));
    return element("tr", {}, element("th", { scope: "row" }, ...first), ...cells);
  }

  function comparedRow(row, ...more) {
    const flag =
      row.flag && element("small", { className: "calc-flag", title: row.why.join(" ") }, row.flag);
    const bar = element("span", { className: "calc-bar" });
    bar.style.setProperty("--share", row.bar);
    const [z, gap] = row.shown;
    const made = tableRow([row.title, " ", flag], [...more, z, element("span", {}, gap, bar)]);
    made.classList.toggle("calc-flagged", Boolean(row.flag));
    if (row.chosen) made.setAttribute("aria-current", "true");
    return made;
  }

  function showComparison({ methods, methods_caption, rules, rules_caption, reasons }) {
    const last = ["Z", "Difference [%]"];
    const ofMethods = methods.map((row) => comparedRow(row));
    const ofRules = rules.map((row) => comparedRow(row, ...row.point_shown));
    part("comparison").append(table(methods_caption, ["Method", ...last], ofMethods));
    if (rules.length) {
      part("comparison").append(table(rules_caption, ["Rule", "Tpc", "Ppc", ...last], ofRules));
    }
    part("reasons").append(...reasons.map((text) => element("li", {}, text)));
  }

  function showAnswer(answer) {
    const { point } = answer;
    const how = [element("b", {}, answer.method), " ", element("span", {}, answer.conditions)];
    part("headline").append(
      element("p", { className: "calc-z" }, element("i", {}, "Z"), ` = ${answer.z}`),
      element("p", {}, ...how),
    );
    part("results").append(
      ...paragraphs("calc-warning", ...answer.warnings, ...answer.doubts),
      quantities("calc-properties", answer.properties),
      quantities("calc-point", point.shown),
      ...paragraphs("calc-quiet", point.rule),
      ...paragraphs("calc-warning", ...point.warnings),
    );
    part("chart").hidden = !point.chart;
    if (point.chart) figure.show(point.chart, "Z against Ppr, along isotherms of the chart.");
    part("gap").append(point.gap);
    const { small_print, why, python_is_better } = answer;
    part("evidence").append(...paragraphs("calc-quiet", small_print, why, python_is_better));
    part("python").append(element("pre", { tabIndex: 0 }, answer.python));
    const count = answer.warnings.length + answer.doubts.length;
    const warned = count ? `, with ${count} warning${count > 1 ? "s" : ""} below` : "";
    part("glance").textContent = `Z = ${answer.z}${warned}`;
    part("glance").classList.remove("calc-refused");
  }

  function showTable(values) {
    const found = python("table", values);
    showErrors(part("table-errors"), found.errors);
    if (!found.rows) return;
    const rows = found.rows.map(([first, ...others]) => tableRow([first], others));
    part("table").append(
      table(found.caption, found.headings, rows),
      element("ol", { className: "calc-quiet" }, ...found.notes.map((n) => element("li", {}, n))),
    );
    csv = found.csv;
    part("save").disabled = false;
  }

  function showErrors(place, errors, others = []) {
    place.replaceChildren(...paragraphs("", ...others, ...Object.values(errors)));
    for (const field of fields.filter(({ name }) => name in errors)) {
      field.setAttribute("aria-invalid", "true");
      field.setAttribute("aria-describedby", place.id);
    }
  }

  function clear() {
    clearTimeout(pause);
    // What is empty for a moment keeps its room, or the page would jump.
    const heights = AFTER_A_PAUSE.map((name) => [part(name), part(name).offsetHeight]);
    for (const [place, height] of heights) place.style.minHeight = `${height}px`;
    for (const name of [...AT_ONCE, ...AFTER_A_PAUSE]) part(name).replaceChildren();
    showWorking(part("working"), []); // it may have steps that are still waiting for MathJax
    for (const field of fields) {
      field.removeAttribute("aria-invalid");
      field.removeAttribute("aria-describedby");
    }
    csv = root.answer = null;
    part("save").disabled = true;
  }

  function settle() {
    for (const name of AFTER_A_PAUSE) part(name).style.minHeight = "";
    root.classList.remove("calc-busy");
  }

  function showRefusal() {
    part("chart").hidden = true;
    part("glance").textContent = part("errors").firstChild.textContent;
    part("glance").classList.add("calc-refused");
    settle();
  }

  function guarded(show) {
    try {
      show();
    } catch (error) {
      clear();
      showErrors(part("errors"), {}, [`The calculator has failed on this case: ${error.message}`]);
      showRefusal();
      reportError(error);
    }
  }

  function showTheRest(values) {
    showComparison(python("comparison", values));
    if (values.table) showTable(values);
    if (values.working) showWorking(part("working"), python("steps", values));
    settle();
  }

  // The answer follows each key. The rest is slower, and waits until the typing pauses.
  function update() {
    const values = read();
    clear();
    root.classList.add("calc-busy");
    part("go-on").hidden = !addressProblems.length;
    guarded(() => {
      dress(values);
      const answer = python("answer", values);
      part("echo").textContent = answer.echo;
      showErrors(part("errors"), answer.errors, addressProblems);
      if (part("errors").hasChildNodes()) return showRefusal();
      showAnswer((root.answer = answer));
      pause = setTimeout(() => guarded(() => showTheRest(values)), 150);
    });
  }

  function save() {
    // The byte-order mark tells Excel that the file is UTF-8.
    const href = URL.createObjectURL(new Blob(["\ufeff", csv], { type: "text/csv" }));
    element("a", { href, download: "z-factor.csv" }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  fillMenus();
  readAddress();
  part("chart").append(figure.root);
  [root.hidden, part("absent").className] = [false, "calc-for-print"];
  update();

  root.addEventListener("input", ({ target }) => edited(target));
  // Sphinx's search has by now written the address again, with a plus sign for each space.
  document.addEventListener("DOMContentLoaded", () => setAddress(address));
  // After a link within the page, Back changes the address and loads nothing.
  window.addEventListener("popstate", () => {
    if (location.search === address) return;
    clearTimeout(addressTimer);
    readAddress();
    update();
  });
  form.addEventListener("submit", (event) => event.preventDefault());
  part("save").addEventListener("click", save);
  part("go-on").addEventListener("click", () => {
    edited(form);
    form.querySelector(".calc-fields:not([hidden]) :is([name=p], [name=ppr])").focus();
  });
  for (const fold of folds) {
    let wasOpen = fold.open; // opening it from the address raises the event too
    fold.addEventListener("toggle", () => {
      if (fold.open === wasOpen) return;
      wasOpen = fold.open;
      update();
      if (!addressProblems.length) noteInAddress();
    });
  }
})();
