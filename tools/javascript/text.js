// Python's text: formatting, the methods of str, and regular expressions.
(() => {
  const FORMAT = /^(?:(.)?([<>]))?([+ ]?)(\d*)(,?)(?:\.(\d+))?([defgs%]?)$/;

  function fixed(x, digits) {
    if (x >= 1e21) return BigInt(x) + (digits ? `.${"0".repeat(digits)}` : "");
    // On an exact tie Python rounds to the even digit, and toFixed rounds up.
    const long = x.toFixed(Math.min(digits + 30, 100));
    const tie = /^(.*[02468])\.?50{29}$/.exec(long);
    return tie ? tie[1] : x.toFixed(digits);
  }

  const scientific = (x, digits) => x.toExponential(digits).replace(/e([+-])(\d)$/, "e$10$2");

  function general(x, figures) {
    const power = Number(x.toExponential(figures - 1).split("e")[1]);
    const plain = power >= -4 && power < figures;
    const text = plain ? fixed(x, figures - 1 - power) : scientific(x, figures - 1);
    return text.replace(/(\.\d*?)0*(?=e|$)/, (_, kept) => (kept === "." ? "" : kept));
  }

  function unsigned(x, digits, kind) {
    if (kind === "%") return `${unsigned(100 * x, digits, "f")}%`;
    if (!Number.isFinite(x)) return Number.isNaN(x) ? "nan" : "inf";
    if (kind === "f") return fixed(x, digits ?? 6);
    if (kind === "e") return scientific(x, digits ?? 6);
    if (kind === "g" || digits !== undefined) return general(x, (digits ?? 6) || 1);
    return x && x < 1e-4 ? scientific(x) : String(x);
  }

  $.format = (x, spec) => {
    const [, fill = " ", align, plus, width, commas, precision, kind] =
      FORMAT.exec(spec ?? "") ?? $.fail(`no format ${spec}`);
    const digits = precision && Number(precision);
    if (typeof x !== "number") {
      const text = $.str(x).slice(0, digits);
      return align === ">" ? text.padStart(width, fill) : text.padEnd(width, fill);
    }
    let text = unsigned(Math.abs(x), digits, kind);
    if (commas) text = text.replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
    text = (x < 0 || (kind && kind !== "d" && Object.is(x, -0)) ? "-" : plus) + text;
    return align === "<" ? text.padEnd(width, fill) : text.padStart(width, fill);
  };

  $.str = (x = "") => {
    if (typeof x === "string") return x;
    if (x instanceof Error) return x.message;
    return x?.methods?.__str__ ? x.methods.__str__(x) : $.repr(x);
  };

  $.repr = (x) => {
    if (typeof x === "number") return $.format(x);
    if (typeof x === "boolean") return x ? "True" : "False";
    if (typeof x === "string") return x.includes("'") && !x.includes('"') ? `"${x}"` : `'${x}'`;
    if (!Array.isArray(x)) return x === null ? "None" : `<${x?.__class__?.outline?.name ?? x}>`;
    const items = x.map($.repr).join(", ");
    return x.isTuple ? `(${items}${x.length === 1 ? "," : ""})` : `[${items}]`;
  };

  function trimmed(text, characters, left, right) {
    const goes = (c) => (characters === null ? /\s/.test(c) : characters.includes(c));
    let [start, end] = [0, text.length];
    while (left && start < end && goes(text[start])) start++;
    while (right && start < end && goes(text[end - 1])) end--;
    return text.slice(start, end);
  }

  const parted = (text, mark, at) => [text.slice(0, at), mark, text.slice(at + mark.length)];

  $.methodsOf.string = {
    __proto__: null,
    join: (self, items) => $.items(items).join(self),
    lower: (self) => self.toLowerCase(),
    upper: (self) => self.toUpperCase(),
    strip: (self, characters = null) => trimmed(self, characters, true, true),
    lstrip: (self, characters = null) => trimmed(self, characters, true, false),
    rstrip: (self, characters = null) => trimmed(self, characters, false, true),
    split: (self, mark = null) => (mark === null ? (self.match(/\S+/g) ?? []) : self.split(mark)),
    splitlines: (self) => (self ? self.replace(/(\r\n?|\n)$/, "").split(/\r\n?|\n/) : []),
    partition: (self, mark) =>
      self.includes(mark) ? parted(self, mark, self.indexOf(mark)) : [self, "", ""],
    count: (self, part) => self.split(part).length - 1,
    replace: (self, old, fresh) => self.split(old).join(fresh),
    startswith: (self, starts) => [starts].flat().some((start) => self.startsWith(start)),
    endswith: (self, ends) => [ends].flat().some((end) => self.endsWith(end)),
    removeprefix: (self, start) => (self.startsWith(start) ? self.slice(start.length) : self),
    removesuffix: (self, end) => (end && self.endsWith(end) ? self.slice(0, -end.length) : self),
    translate: (self, table) =>
      [...self]
        .map((character) => table.get(character.codePointAt(0), character) ?? "")
        .map((code) => (typeof code === "number" ? String.fromCodePoint(code) : code))
        .join(""),
    format: $.def(["self", "*", "**"], (self, given, named) => {
      let next = 0;
      return self.replace(/\{\{|\}\}|\{(\w*)(?::([^}]*))?\}/g, (whole, name, spec) => {
        if (name === undefined) return whole[0];
        return $.format(/^\d*$/.test(name) ? given[name || next++] : $.getitem(named, name), spec);
      });
    }),
  };

  const MATCH = {
    __getitem__: (self, group) => self.found[group] ?? null,
    groups: (self) => self.found.slice(1).map((group) => group ?? null),
    start: (self) => self.found.index,
    end: (self) => self.found.index + self.found[0].length,
  };
  const match = (found) => found && { found, methods: MATCH };
  const every = (pattern, text) => [...text.matchAll(new RegExp(pattern, "g"))];

  $.re = {
    search: (pattern, text) => match(new RegExp(pattern).exec(text)),
    fullmatch: (pattern, text) => match(new RegExp(`^(?:${pattern})$`).exec(text)),
    finditer: (pattern, text) => every(pattern, text).map(match),
    findall: (pattern, text) =>
      every(pattern, text).map((found) =>
        found.length > 2 ? found.slice(1).map((group) => group ?? "") : (found.at(-1) ?? ""),
      ),
    split: (pattern, text) => text.split(new RegExp(pattern)).map((part) => part ?? null),
    sub: (pattern, fresh, text) =>
      text.replace(
        new RegExp(pattern, "g"),
        fresh
          .split("$")
          .join("$$")
          .replace(/\\(\d)/g, "$$$1"),
      ),
  };
})();
