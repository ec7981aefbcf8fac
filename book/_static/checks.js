// Says whether a reader's answer to a problem is right. tools/check_form.py writes the forms.
(() => {
  "use strict";

  // A sign, the digits with their separators, a power of ten, and whatever follows.
  const NUMBER =
    /^([+-]?) ?([.,]?\d(?:[.,]?\d| \d{3})*\.?)(?: ?(?:e|[x×*·] ?10 ?\^)([+-]?\d+))?(.*)$/i;
  const SPELLINGS = [
    [/per ?cent/g, "%"],
    [/\bper\b|^1\//g, "/"],
    [/deg(rees?)?|[°º^ .-]/g, ""],
    [/^psia$/, "psi"],
    [/^bara$/, "bar"],
    [/^(lbs|lbm|pounds)/, "lb"],
    [/^(h|hrs?|hour)$/, "hours"],
    [/^(\$|usd|dollar)$/, "dollars"],
    [/^mol%$/, "%"],
    [/^psi1$/, "/psi"],
    [/\/day$/, "/d"],
  ];

  function plain(text) {
    return text
      .replace(/(?<=10)[⁻⁺]?[⁰¹²³⁴-⁹]+/g, "^$&")
      .normalize("NFKC")
      .replace(/[−–—‐]/g, "-")
      .replace(/\s+/g, " ")
      .trim();
  }

  function unitKey(unit) {
    const lower = plain(unit).toLowerCase();
    return SPELLINGS.reduce((text, [spelling, usual]) => text.replace(spelling, usual), lower);
  }

  // Every way to read the digits, with a decimal point or a decimal comma: "1,234" has two.
  function decimals(digits) {
    const found = new Set();
    if (/^([1-9]\d{0,2}([, ]\d{3})+|\d*)(\.\d*)?$/.test(digits)) {
      found.add(digits.replace(/[, ]/g, ""));
    }
    if (/^([1-9]\d{0,2}([. ]\d{3})+|\d*),\d+$/.test(digits)) {
      found.add(digits.replace(/[. ]/g, "").replace(",", "."));
    }
    return [...found];
  }

  // What the text may mean, each with the size of its last digit, and the unit after it.
  function read(text) {
    const parts = NUMBER.exec(
      plain(text)
        .replace(/^\$(.*)/, "$1 dollars")
        .trim(),
    );
    if (!parts) return { readings: [], unit: "" };
    const [, sign, digits, power = 0, unit] = parts;
    const readings = decimals(digits).map((decimal) => ({
      value: Number(`${sign}${decimal}e${power}`),
      place: 10 ** (power - (decimal.split(".")[1] ?? "").length),
    }));
    return { readings: readings.filter(({ value }) => Number.isFinite(value)), unit: unit.trim() };
  }

  function near(value, target, within = target.within) {
    return Math.abs(value - target.value) <= within * (1 + 1e-9);
  }

  function factorHint(value, wanted) {
    const power = Math.round(Math.log10(Math.abs(value / wanted.value)));
    const shifted = Number(`${value.toFixed(20)}e${-power}`);
    if (!power || !wanted.within || !near(shifted, wanted)) return "";
    if (power === -2 && wanted.unit.includes("%")) return "Give a percentage, not a fraction.";
    if (power === 2 && !wanted.unit) return "It is 100 times too large. Is it a percentage?";
    const factor = (10 ** Math.abs(power)).toLocaleString("en-GB");
    const fault = `It is ${factor} times too ${power > 0 ? "large" : "small"}.`;
    return `${fault} Check the units and the powers of ten.`;
  }

  function hint({ value, place }, wanted) {
    const distance = (slip) => Math.abs(value - slip.value);
    const [slip] = wanted.slips
      .filter((each) => near(value, each))
      .sort((a, b) => distance(a) - distance(b));
    if (slip) return slip.hint;
    if (near(-value, wanted)) return "The size is right. Check the sign.";
    const fewDigits = place <= Math.abs(value) / 10 && near(value, wanted, place / 2);
    if (fewDigits) return "It is good as far as it goes, but give more digits.";
    if (wanted.within && near(value, wanted, 4 * wanted.within)) {
      return "It is close. Carry more digits, and check each step.";
    }
    return factorHint(value, wanted);
  }

  function verdict(text, wanted) {
    const { readings, unit } = read(text);
    const otherUnit = unit && unitKey(unit) !== unitKey(wanted.unit);
    if (!readings.length || (otherUnit && !/^[\p{L}%°]/u.test(unit))) {
      return ["unread", `Cannot read “${text}” as one number. Type it like 1234.5 or 1.2e-3.`];
    }
    if (otherUnit) {
      const asked = wanted.unit
        ? `in ${wanted.unit}`.replace("in per ", "per ")
        : "as a plain number";
      return ["unread", `Give it ${asked}, without “${unit}”.`];
    }
    const right = readings.find(({ value }) => near(value, wanted));
    const ambiguous = readings.length > 1;
    if (right) return ["right", ambiguous ? `Right, read as ${right.value}.` : "Right."];
    if (!ambiguous) return ["wrong", `Not right. ${hint(readings[0], wanted)}`.trim()];

    const [first, second] = readings;
    const misfit = ({ value }) => Math.abs(Math.log(Math.abs(value / wanted.value)));
    const likelier =
      readings.find(({ value }) => wanted.slips.some((slip) => near(value, slip))) ??
      (misfit(second) < misfit(first) ? second : first);
    const both = `Not right, whether it means ${first.value} or ${second.value}.`;
    return ["wrong", `${both} ${hint(likelier, wanted)}`.trim()];
  }

  function mark(input, state) {
    input.parentElement.dataset.state = state;
    input.setAttribute("aria-invalid", state === "wrong" || state === "unread");
  }

  function judge(input) {
    const [state, words] = verdict(input.value.trim(), JSON.parse(input.dataset.check));
    const line = document.createElement("p");
    line.dataset.state = state;
    line.append(input.parentElement.querySelector(".check-name").cloneNode(true), `: ${words}`);
    mark(input, state);
    return line;
  }

  for (const form of document.querySelectorAll("form.check")) {
    const verdicts = form.querySelector(".check-verdicts");
    const lines = new Map();
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      lines.clear();
      for (const input of form.querySelectorAll("input")) {
        if (input.value.trim()) lines.set(input, judge(input));
      }
      verdicts.replaceChildren(...(lines.size ? lines.values() : ["Type a number first."]));
    });
    // A verdict must not stand beside a number that has changed since.
    form.addEventListener("input", ({ target }) => {
      mark(target, "");
      if (lines.size) lines.get(target)?.remove();
      else verdicts.replaceChildren();
    });
    form.hidden = false;
  }
})();
