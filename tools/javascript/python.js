// What translated Python runs on: calls, classes, containers and operators.
//
// Every number is a float, and an array with no axes is a plain number. Lists and tuples are
// Arrays. A generator is a list, and a slice of an array is a copy, never a view.
const $ = { library: {}, ELLIPSIS: Symbol("...") };

(() => {
  $.fail = (message) => {
    throw new Error(message);
  };
  $.insist = (holds, text) => holds || $.fail(`assert ${text}`);

  // Calls. `names` lists the parameters, with "*" and "**" where they gather the rest.

  $.def = (names, run) => {
    if (!names.includes("*") && !names.includes("**")) return Object.assign(run, { names });
    const direct = (...given) => direct.withKeywords(given, new Dict());
    direct.withKeywords = (given, keywords) => run(...arrange(names, given, keywords));
    return direct;
  };

  function arrange(names, given, keywords) {
    const star = names.indexOf("*");
    const slots = star < 0 ? [...given] : given.slice(0, star);
    const others = new Dict();
    if (star >= 0) slots[star] = $.tuple(given.slice(star));
    for (const [name, value] of keywords.items()) {
      if (names.includes(name)) slots[names.indexOf(name)] = value;
      else if (names.includes("**")) others.set(name, value);
      else $.fail(`unexpected keyword ${name}, where there are ${names.join(", ")}`);
    }
    if (names.includes("**")) slots[names.length - 1] = others;
    return slots;
  }

  // The runtime's own functions name their parameters as Python does, so read them off.
  const namesOf = (run) =>
    /\(([^)]*)\)/
      .exec(run)[1]
      .split(",")
      .map((p) => /\w*/.exec(p.trim())[0]);

  $.call = (run, given, keywords) =>
    run.withKeywords
      ? run.withKeywords(given, keywords)
      : run(...arrange((run.names ??= namesOf(run)), given, keywords));

  $.partial = (run, first, fixed = new Dict()) => {
    const bound = (...given) => bound.withKeywords(given, new Dict());
    bound.withKeywords = (given, keywords) =>
      $.call(run, [...first, ...given], new Dict([...fixed.items(), ...keywords.items()]));
    return bound;
  };

  $.bind = (run, self) => {
    const bound = (...given) => run(self, ...given);
    bound.withKeywords = (given, keywords) => $.call(run, [self, ...given], keywords);
    return bound;
  };

  $.callable = (thing) => (typeof thing === "function" ? thing : $.attr(thing, "__call__"));

  // Classes. Inheritance was settled in translation, so each has all its members.

  const own = (self, name, value) =>
    Object.defineProperty(self, name, { value, writable: true, enumerable: true }) && value;

  $.defineClass = (outline, members) => {
    const make = (...given) => begin((self) => init?.(self, ...given));
    const prototype = { __class__: make, methods: Object.create(null) };
    const init = members.__init__?.[1];
    const begin = (initialise) => {
      const self = Object.create(prototype);
      initialise(self);
      return self;
    };
    make.withKeywords = (given, named) => begin((self) => $.call(init, [self, ...given], named));
    if (outline.isTuple) prototype.methods._replace = $.replace;
    for (const [name, [kind, run]] of Object.entries(members)) {
      if (kind === "method") prototype.methods[name] = run;
      else {
        Object.defineProperty(prototype, name, {
          get() {
            return kind === "cached" ? own(this, name, run(this)) : run(this);
          },
          set(value) {
            own(this, name, value);
          },
        });
      }
    }
    return Object.assign(make, { outline, prototype });
  };

  $.instance = (cls, state) => Object.assign(Object.create(cls.prototype), state);

  $.namespace = $.def(["**"], (named) => Object.fromEntries(named.items()));

  $.replace = $.def(["self", "**"], (self, changes) => {
    const state = self.__class__.outline.fields.map((name) => [name, self[name]]);
    return $.instance(self.__class__, Object.fromEntries([...state, ...changes.items()]));
  });

  $.methodsOf = { string: {}, list: {}, dict: {}, set: {}, array: {} };
  const isNumeric = (x) => typeof x === "number" || typeof x === "boolean" || x instanceof $.Dual;

  function methodOf(self, name) {
    if (self?.methods) return self.methods[name];
    const { string, list, dict, set, array } = $.methodsOf;
    if (self instanceof $.NdArray || isNumeric(self)) return array[name];
    if (typeof self === "string") return string[name];
    if (Array.isArray(self)) return list[name];
    return self instanceof Dict ? dict[name] : self instanceof Set ? set[name] : undefined;
  }

  $.attr = (self, name, otherwise) => {
    const method = methodOf(self, name);
    if (method) return $.bind(method, self);
    if (name === "ndim" && typeof self === "string") return 0; // one element of an array of words
    const value = (isNumeric(self) ? new $.NdArray([self], []) : self)?.[name];
    if (value !== undefined) return value;
    return otherwise !== undefined ? otherwise : $.fail(`${$.repr(self)} has no attribute ${name}`);
  };

  $.invoke = (self, name, given) => {
    const method = methodOf(self, name);
    return method ? method(self, ...given) : $.callable($.attr(self, name))(...given);
  };

  $.setattr = (self, name, value) => (self[name] = value);

  // Containers

  $.tuple = (items) => ((items.isTuple = true), items);

  const hash = (key) => (Array.isArray(key) ? `\0${key.join("\0")}` : key);

  class Dict {
    constructor(entries = []) {
      this.entries = new Map();
      for (const [key, value] of entries) this.set(key, value);
    }
    static fromkeys = (keys, value = null) => new Dict($.items(keys).map((key) => [key, value]));
    set(key, value) {
      this.entries.set(hash(key), [key, value]);
    }
    has(key) {
      return this.entries.has(hash(key));
    }
    get(key, otherwise = null) {
      const entry = this.entries.get(hash(key));
      return entry ? entry[1] : otherwise;
    }
    delete(key) {
      this.entries.delete(hash(key));
    }
    items() {
      return [...this.entries.values()];
    }
  }
  $.Dict = Dict;

  $.Slice = class {
    constructor(start, stop, step) {
      Object.assign(this, { start, stop, step: step ?? 1 });
    }
    positions(length) {
      const [low, high] = this.step > 0 ? [0, length] : [-1, length - 1];
      const end = (x, otherwise) =>
        x === null ? otherwise : Math.min(Math.max(x < 0 ? x + length : x, low), high);
      const [first, last] = this.step > 0 ? [low, high] : [high, low];
      return $.builtins.range(end(this.start, first), end(this.stop, last), this.step);
    }
  };

  $.items = (x) => {
    if (Array.isArray(x)) return x;
    if (x instanceof Dict) return x.items().map(([key]) => key);
    if (x instanceof $.NdArray) return x.rows();
    if (x instanceof Set || typeof x === "string") return [...x];
    const outline = x?.__class__?.outline;
    return outline?.isTuple ? outline.fields.map((n) => x[n]) : $.fail(`${$.repr(x)} has no items`);
  };

  $.unpack = (x, count, star) => {
    const items = $.items(x);
    const extra = items.length - count;
    if (star < 0 ? extra : extra < -1) $.fail(`${items.length} values for ${count} names`);
    if (star < 0) return items;
    const end = star + extra + 1;
    return [...items.slice(0, star), items.slice(star, end), ...items.slice(end)];
  };

  $.position = (index, length) =>
    index >= -length && index < length
      ? Number(index) + (index < 0 ? length : 0)
      : $.fail(`index ${index} is out of range`);

  $.getitem = (x, index) => {
    if (x instanceof Dict) return x.has(index) ? x.get(index) : $.fail(`no key ${$.repr(index)}`);
    if (x instanceof $.NdArray || isNumeric(x)) return $.select(x, index);
    if (x?.methods?.__getitem__) return x.methods.__getitem__(x, index);
    const items = $.items(x);
    if (!(index instanceof $.Slice)) return items[$.position(index, items.length)];
    const part = index.positions(items.length).map((i) => items[i]);
    return typeof x === "string" ? part.join("") : part;
  };

  $.setitem = (x, index, value) => {
    if (x instanceof Dict) x.set(index, value);
    else if (Array.isArray(x)) x[$.position(index, x.length)] = value;
    else $.place(x, index, value);
  };

  $.truth = (x) => {
    if (typeof x === "boolean") return x;
    if (typeof x === "number") return x !== 0;
    if (x instanceof $.NdArray) return x.size === 1 ? $.truth(x.data[0]) : $.fail("truth of array");
    if (x instanceof Dict) return x.entries.size > 0;
    return Boolean(x instanceof Set ? x.size : Array.isArray(x) ? x.length : x);
  };

  // Operators, named as in Python's syntax tree. `ofOthers` deals with what is not a number.

  const isArray = (x) => x instanceof $.NdArray;
  const isSequence = (x) => Array.isArray(x) || x?.__class__?.outline?.isTuple;
  const unsupported = (a, b) => $.fail(`no such operation on ${$.repr(a)} and ${$.repr(b)}`);

  function operator(ofNumbers, ofOthers = unsupported) {
    const run = (a, b) => {
      if (typeof a === "number" && typeof b === "number") return ofNumbers(a, b);
      if (isArray(a) || isArray(b)) return $.combine(run, a, b);
      if (!isNumeric(a) || !isNumeric(b)) return ofOthers(a, b);
      return a instanceof $.Dual || b instanceof $.Dual
        ? $.Dual.combine(run, a, b)
        : ofNumbers(a, b);
    };
    return run;
  }

  const joined = (a, b) => (typeof a === "string" ? a + b : [...$.items(a), ...$.items(b)]);
  function repeated(a, b) {
    if (isNumeric(a)) return repeated(b, a);
    const times = Math.max(+b, 0);
    return typeof a === "string" ? a.repeat(times) : Array(times).fill($.items(a)).flat();
  }
  function equal(a, b) {
    if (!isSequence(a) || !isSequence(b)) return a === b;
    const [x, y] = [$.items(a), $.items(b)];
    return x.length === y.length && x.every((item, i) => $.truth($.Eq(item, y[i])));
  }
  function less(a, b) {
    if (typeof a === "string" && typeof b === "string") return a < b;
    const [x, y] = [$.items(a), $.items(b)];
    const first = x.findIndex((item, i) => i < y.length && !$.Eq(item, y[i]));
    return first < 0 ? x.length < y.length : $.Lt(x[first], y[first]);
  }
  function union(a, b) {
    if (a instanceof Dict) return new Dict([...a.items(), ...b.items()]);
    return a instanceof Set ? new Set([...a, ...b]) : [a, b].flat(); // the last is of types
  }
  const bitwise = (run) => (a, b) =>
    typeof a === "boolean" && typeof b === "boolean" ? Boolean(run(a, b)) : run(a, b);

  $.Add = operator((a, b) => a + b, joined);
  $.Sub = operator(
    (a, b) => a - b,
    (a, b) => new Set($.items(a).filter((x) => !$.In(x, b))),
  );
  $.Mult = operator((a, b) => a * b, repeated);
  $.Div = operator((a, b) => a / b);
  $.FloorDiv = operator((a, b) => Math.floor(a / b));
  $.Mod = operator((a, b) => a - b * Math.floor(a / b));
  $.Pow = operator((a, b) => (b === 2 ? a * a : b === 3 ? a * a * a : a === 1 ? 1 : a ** b));
  $.BitAnd = operator(bitwise((a, b) => a & b));
  $.BitOr = operator(
    bitwise((a, b) => a | b),
    union,
  );
  $.Eq = operator((a, b) => +a === +b, equal);
  $.NotEq = operator(
    (a, b) => +a !== +b,
    (a, b) => !equal(a, b),
  );
  $.Lt = operator((a, b) => a < b, less);
  $.Gt = operator(
    (a, b) => a > b,
    (a, b) => less(b, a),
  );
  $.LtE = operator((a, b) => a <= b);
  $.GtE = operator((a, b) => a >= b);
  $.Is = (a, b) => a === b;
  $.IsNot = (a, b) => a !== b;
  $.NotIn = (x, within) => !$.In(x, within);
  $.In = (x, within) => {
    if (typeof within === "string") return within.includes(x);
    if (within instanceof Dict || within instanceof Set) return within.has(x);
    return $.items(within).some((item) => equal(item, x));
  };
  $.USub = (x) => $.Mult(x, -1);
  $.UAdd = (x) => x;
  $.Not = (x) => !$.truth(x);
  $.Invert = (x) => (isArray(x) ? x.map($.Invert) : typeof x === "boolean" ? !x : ~x);

  // `a += b` changes a list, dictionary or array in place, for all who hold it.
  $.update = (run, a, b) => {
    const result = run(a, b);
    if (isArray(a)) a.data = result.data;
    else if (a instanceof Dict) a.entries = result.entries;
    else if (Array.isArray(a) && !a.isTuple) a.splice(0, a.length, ...result);
    else return result;
    return a;
  };

  // To and from the page's own scripts, which use plain objects and arrays.

  $.toPython = (x) => {
    if (Array.isArray(x)) return x.map($.toPython);
    if (x?.constructor !== Object || x.__class__) return x;
    return new Dict(Object.entries(x).map(([key, value]) => [key, $.toPython(value)]));
  };

  $.toPlain = (x) => {
    if (isArray(x) || Array.isArray(x)) return $.items(x).map($.toPlain);
    const fields = x?.__class__?.outline?.fields.map((name) => [name, x[name]]);
    const entries = x instanceof Dict ? x.items() : fields;
    return entries ? Object.fromEntries(entries.map(([key, v]) => [key, $.toPlain(v)])) : x;
  };
})();
