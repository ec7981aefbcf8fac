// Python's built-in functions, the methods of its containers, and warnings.
(() => {
  const { Dict, items, truth } = $;
  const DECIMAL = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i;

  function errorType(name, ...bases) {
    const make = (message = "") => Object.assign(new Error(message), { name, __class__: make });
    return Object.assign(make, { outline: { name, kinds: [name, ...bases, "Exception"] } });
  }

  function typeOf(x) {
    const { float, bool, str, tuple, list, dict, set } = $.builtins;
    if (Array.isArray(x)) return x.isTuple ? tuple : list;
    if (x instanceof Dict || x instanceof Set) return x instanceof Dict ? dict : set;
    return (
      { number: float, boolean: bool, string: str }[typeof x] ?? x?.__class__ ?? x?.constructor
    );
  }

  $.isinstance = (x, type) => {
    if (Array.isArray(type)) return type.some((each) => $.isinstance(x, each));
    if (type === $.builtins.int) return Number.isInteger(x);
    const found = typeOf(x);
    return found === type || Boolean(found?.outline?.kinds.includes(type.outline?.kinds[0]));
  };

  const extreme = (beats) =>
    $.def(["*", "key", "default"], (given, key = (x) => x, otherwise) => {
      const all = given.length === 1 ? items(given[0]) : given;
      if (!all.length && otherwise !== undefined) return otherwise;
      return all.reduce((best, x) => (beats(key(x), key(best)) ? x : best));
    });

  function zip(lists, strict = false) {
    const all = lists.map(items);
    const count = all.length && Math.min(...all.map((list) => list.length));
    if (strict && all.some((list) => list.length > count)) $.fail("zip of different lengths");
    return Array.from({ length: count }, (_, i) => $.tuple(all.map((list) => list[i])));
  }

  $.builtins = {
    Exception: errorType("Exception"),
    RuntimeError: errorType("RuntimeError"),
    TypeError: errorType("TypeError"),
    ValueError: errorType("ValueError"),
    abs: (x) => $.np.abs(x),
    all: (x) => items(x).every(truth),
    any: (x) => items(x).some(truth),
    bool: truth,
    dict: $.def(["*", "**"], ([x = []], named) => {
      const pairs = x instanceof Dict ? x.items() : items(x).map(items);
      return new Dict([...pairs, ...named.items()]);
    }),
    divmod: (a, b) => $.tuple([$.FloorDiv(a, b), $.Mod(a, b)]),
    enumerate: (x, start = 0) => items(x).map((item, i) => $.tuple([start + i, item])),
    float(x) {
      if (x === null || (typeof x === "string" && !DECIMAL.test(x))) {
        throw $.builtins.ValueError(`could not convert string to float: ${$.repr(x)}`);
      }
      return Number(x instanceof $.NdArray ? $.methodsOf.array.item(x) : x);
    },
    format: (x, spec) => $.format(x, spec),
    getattr: $.attr,
    hasattr: (x, name) => $.attr(x, name, $) !== $,
    int: (x) => (x instanceof $.NdArray ? x.map(Math.trunc) : Math.trunc($.builtins.float(x))),
    isinstance: $.isinstance,
    iter: items,
    len: (x) => (x instanceof $.NdArray ? x.shape[0] : items(x).length),
    list: (x = []) => [...items(x)],
    map: (run, ...lists) => zip(lists).map((given) => $.callable(run)(...given)),
    max: extreme($.Gt),
    min: extreme($.Lt),
    next: (x, otherwise) => (x.length || otherwise === undefined ? $.getitem(x, 0) : otherwise),
    range(start, stop, step = 1) {
      if (stop === undefined) [start, stop] = [0, start];
      const made = [];
      for (let i = start; step > 0 ? i < stop : i > stop; i += step) made.push(i);
      return made;
    },
    repr: $.repr,
    reversed: (x) => [...items(x)].reverse(),
    round: (x, ndigits = 0) =>
      ndigits < 0
        ? $.builtins.round(x / 10 ** -ndigits) * 10 ** -ndigits
        : Number($.format(x, `.${ndigits}f`).replace("inf", "Infinity")),
    set: (x = []) => new Set(items(x)),
    slice: (...ends) => new $.Slice(...(ends.length > 1 ? ends : [null, ...ends])),
    sorted(x, key = null, reverse = false) {
      const order = (a, b) => ($.Gt(a, b) - $.Lt(a, b)) * (reverse ? -1 : 1);
      return [...items(x)].sort((a, b) => (key ? order(key(a), key(b)) : order(a, b)));
    },
    str: $.str,
    sum: (x, start = 0) => items(x).reduce((total, item) => $.Add(total, item), start),
    tuple: (x = []) => $.tuple([...items(x)]),
    type: typeOf,
    zip: $.def(["*", "strict"], zip),
  };

  $.methodsOf.list = {
    __proto__: null,
    append: (self, x) => void self.push(x),
    copy: (self) => [...self],
    extend: (self, x) => void self.push(...items(x)),
    index: (self, x) => (self.includes(x) ? self.indexOf(x) : $.fail(`no ${$.repr(x)} in list`)),
    insert: (self, index, x) => void self.splice(index, 0, x),
    pop: (self, index = -1) => self.splice($.position(index, self.length), 1)[0],
  };

  $.methodsOf.dict = {
    __proto__: null,
    copy: (self) => new Dict(self.items()),
    get: (self, key, otherwise) => self.get(key, otherwise),
    items: (self) => self.items(),
    keys: items,
    pop(self, key, otherwise) {
      const value = otherwise === undefined ? $.getitem(self, key) : self.get(key, otherwise);
      self.delete(key);
      return value;
    },
    values: (self) => self.items().map(([, value]) => value),
  };

  $.methodsOf.set = {
    __proto__: null,
    add: (self, x) => void self.add(x),
    issuperset: (self, others) => items(others).every((x) => self.has(x)),
  };

  // A warning is kept only inside `catch_warnings(record=True)`. There are no filters.
  let heard = null;
  $.warnings = {
    isHeard: () => heard !== null,
    warn: (message, category, stacklevel) => void heard?.push({ message }),
    filter: $.def(["*", "**"], () => null),
    catch_warnings(record = false, action = null, category = null) {
      const before = heard;
      heard = record ? [] : action === "ignore" ? null : heard;
      return { value: heard, leave: () => (heard = before) };
    },
  };
})();
