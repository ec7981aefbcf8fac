// NumPy's array: broadcasting and indexing. And numbers that carry their own derivative.
(() => {
  const product = (shape) => shape.reduce((total, n) => total * n, 1);
  const sameShape = (a, b) => a.length === b.length && a.every((n, i) => n === b[i]);
  const stridesOf = (shape) => shape.map((_, axis) => product(shape.slice(axis + 1)));

  class NdArray {
    constructor(data, shape = [data.length]) {
      this.data = data;
      this.shape = $.tuple(shape);
    }
    get size() {
      return this.data.length;
    }
    get ndim() {
      return this.shape.length;
    }
    get T() {
      return $.np.transpose(this);
    }
    // Only to read: what is written to a copy would be lost.
    get flat() {
      return { methods: { __getitem__: (_, index) => $.select($.np.ravel(this), index) } };
    }
    map(run) {
      return shaped(
        this.data.map((x) => run(x)),
        this.shape,
      );
    }
    rows() {
      const [count, ...rest] = this.shape;
      if (!rest.length) return this.data;
      const n = product(rest);
      return Array.from({ length: count }, (_, i) =>
        shaped(this.data.slice(i * n, i * n + n), rest),
      );
    }
  }

  const shaped = (data, shape) => (shape.length ? new NdArray(data, shape) : data[0]);

  // Anything numeric as an NdArray, even a plain number.
  function lift(x) {
    if (x instanceof NdArray) return x;
    if (!Array.isArray(x) && !x?.__class__?.outline?.isTuple) return new NdArray([x], []);
    const rows = $.items(x);
    if (rows.every((row) => typeof row !== "object")) return new NdArray([...rows]);
    const parts = rows.map(lift);
    if (!parts.every((part) => sameShape(part.shape, parts[0].shape))) $.fail("ragged array");
    return new NdArray([].concat(...parts.map((p) => p.data)), [parts.length, ...parts[0].shape]);
  }

  function commonShape(...shapes) {
    const common = Array(Math.max(0, ...shapes.map((shape) => shape.length))).fill(1);
    for (const shape of shapes) {
      shape.forEach((n, i) => {
        const axis = common.length - shape.length + i;
        if (common[axis] === 1) common[axis] = n;
        else if (n !== 1 && n !== common[axis]) $.fail(`shapes ${shapes.join(" and ")} differ`);
      });
    }
    return common;
  }

  // Every sum of one offset from each list, with the last list changing fastest.
  function offsets(lists) {
    let sums = [0];
    for (const list of lists) {
      const longer = Array(sums.length * list.length);
      for (let i = 0, at = 0; i < sums.length; i++) {
        for (let j = 0; j < list.length; j++) longer[at++] = sums[i] + list[j];
      }
      sums = longer;
    }
    return sums;
  }

  const along = (count, stride) => $.builtins.range(count).map((i) => i * stride);

  // The elements of x, repeated to fill a shape.
  function spread(x, shape) {
    const { data, shape: own } = lift(x);
    if (sameShape(own, shape)) return data;
    if (data.length === 1) return Array(product(shape)).fill(data[0]);
    if (!sameShape(commonShape(own, shape), shape)) $.fail(`shape ${own} does not fill ${shape}`);
    const padded = [...Array(shape.length - own.length).fill(1), ...own];
    const strides = stridesOf(padded).map((stride, axis) => (padded[axis] === 1 ? 0 : stride));
    return offsets(shape.map((n, axis) => along(n, strides[axis]))).map((at) => data[at]);
  }

  $.combine = (run, first, second) => {
    const [a, b] = [lift(first), lift(second)];
    const fits = !b.ndim || sameShape(a.shape, b.shape);
    const shape = fits ? a.shape : a.ndim ? commonShape(a.shape, b.shape) : b.shape;
    const [xs, ys] = [a.ndim ? spread(a, shape) : a.data, b.ndim ? spread(b, shape) : b.data];
    const [xStep, yStep, count] = [Math.sign(a.ndim), Math.sign(b.ndim), product(shape)];
    const { Add, Sub, Mult, Div } = $;
    const data = Array(count);
    for (let i = 0; i < count; i++) {
      const x = xs[i * xStep];
      const y = ys[i * yStep];
      // Most of a slider's time goes here, so the four commonest operators are spelt out.
      if (typeof x !== "number" || typeof y !== "number") data[i] = run(x, y);
      else if (run === Mult) data[i] = x * y;
      else if (run === Add) data[i] = x + y;
      else if (run === Sub) data[i] = x - y;
      else data[i] = run === Div ? x / y : run(x, y);
    }
    return shaped(data, shape);
  };

  const isMask = (part) => typeof part?.data?.[0] === "boolean";

  const isWhole = (part) =>
    part instanceof $.Slice && part.start === null && part.stop === null && part.step === 1;

  // The shape that an index such as [:, None] gives, if it keeps every element. Otherwise null.
  function reshapedBy(x, index) {
    const parts = index?.isTuple ? index : [index];
    if (!parts.every((part) => part === null || part === $.ELLIPSIS || isWhole(part))) return null;
    const [shape, rest, spare] = [[], [...x.shape], x.ndim - parts.filter(isWhole).length];
    for (const part of parts) {
      if (part === null) shape.push(1);
      else shape.push(...rest.splice(0, part === $.ELLIPSIS ? spare : 1));
    }
    return spare < 0 ? null : shape.concat(rest);
  }

  // Where an index points in the array's data, and the shape that it gives them.
  function locate(x, index) {
    if (index instanceof NdArray && x.ndim && !isMask(index)) {
      const [count, ...rest] = x.shape; // whole rows, which are asked for most
      const width = product(rest);
      const starts = index.data.map((i) => $.position(i, count) * width);
      return [offsets([starts, along(width, 1)]), [...index.shape, ...rest]];
    }
    let parts = (index?.isTuple ? index : [index])
      .map((part) => (Array.isArray(part) ? lift(part) : part))
      .flatMap((part) => (isMask(part) ? [...$.np.nonzero(part)] : [part]));
    const used = parts.filter((part) => part !== null && part !== $.ELLIPSIS).length;
    if (used > x.ndim) $.fail("too many indices");
    if (!parts.includes($.ELLIPSIS)) parts.push($.ELLIPSIS);
    const rest = Array(x.ndim - used).fill(new $.Slice(null, null, null));
    parts = parts.flatMap((part) => (part === $.ELLIPSIS ? rest : [part]));

    const strides = stridesOf(x.shape);
    const groups = []; // each is some axes of the result: their shape, and their offsets
    let [axis, picked] = [0, null];
    for (const part of parts) {
      const [n, stride] = [x.shape[axis], strides[axis]];
      if (part === null) groups.push(new NdArray([0]));
      else if (part instanceof $.Slice) groups.push(lift(part.positions(n).map((i) => i * stride)));
      else {
        const own = lift(part).map((i) => $.position(i, n) * stride);
        if (picked === null) picked = groups.push(own) - 1;
        else if (picked === groups.length - 1 || !own.ndim) {
          groups[picked] = $.Add(groups[picked], own);
        } else $.fail("index arrays must stand side by side");
      }
      if (part !== null) axis++;
    }
    const arrays = groups.map(lift);
    return [offsets(arrays.map((a) => a.data)), arrays.flatMap((a) => a.shape)];
  }

  $.select = (x, index) => {
    if (typeof index === "number" && x.ndim === 1) return x.data[$.position(index, x.size)];
    if (x.ndim === 1 && isMask(index) && index.size === x.size) {
      return new NdArray(x.data.filter((_, i) => index.data[i]));
    }
    const array = lift(x);
    const kept = reshapedBy(array, index);
    if (kept) return shaped(array.data, kept);
    const [places, shape] = locate(array, index);
    return shaped(
      places.map((at) => array.data[at]),
      shape,
    );
  };

  $.place = (x, index, value) => {
    if (!(x instanceof NdArray)) $.fail(`${$.repr(x)} has no elements to set`);
    const [places, shape] = locate(x, index);
    const values = spread(value, shape);
    x.data = [...x.data]; // another array may share the old ones
    places.forEach((at, i) => (x.data[at] = values[i]));
  };

  // The library takes derivatives with complex numbers. These do the same to first order.
  class Dual {
    constructor(value, slope) {
      this.value = value;
      this.slope = slope;
    }
    static combine(run, first, second) {
      const [a, b] = [first.value ?? +first, second.value ?? +second];
      const [da, db] = [first.slope ?? 0, second.slope ?? 0];
      const y = run(a, b);
      if (run === $.Add || run === $.Sub) return new Dual(y, run(da, db));
      if (run === $.Mult) return new Dual(y, da * b + a * db);
      if (run === $.Div) return new Dual(y, (da - y * db) / b);
      if (run !== $.Pow) return y; // a comparison
      return new Dual(y, (da && b && b * a ** (b - 1) * da) + (db && y && y * Math.log(a) * db));
    }
  }

  $.derivative = (formula, x) =>
    lift(formula(lift(x).map((value) => new Dual(value, 1)))).map((y) => y.slope ?? 0);

  Object.assign($, { NdArray, Dual });
  $.arrays = { along, commonShape, lift, offsets, product, shaped, spread, stridesOf };
})();
