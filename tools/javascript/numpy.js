// As much of NumPy as the library and the explorers use. The build refuses any other function.
(() => {
  const { NdArray, Dual, truth } = $;
  const { along, commonShape, lift, offsets, product, shaped, spread, stridesOf } = $.arrays;
  const toShape = (shape) => (typeof shape === "number" ? [shape] : [...shape]);
  const filled = (shape, x) => shaped(Array(product(toShape(shape))).fill(x), toShape(shape));

  // `slope` is the derivative, from the argument and the result.
  function unary(run, slope) {
    const one = (x) => {
      if (!(x instanceof Dual)) return run(x);
      const y = run(x.value);
      return slope ? new Dual(y, slope(x.value, y) * x.slope) : y;
    };
    return (x) => (typeof x === "number" ? run(x) : lift(x).map(one));
  }

  function binary(run) {
    const both = (a, b) => $.combine(run, a, b);
    both.outer = (a, b) =>
      both(np.reshape(a, [...lift(a).shape, ...lift(b).shape.map(() => 1)]), b);
    both.reduce = reduction((data) => data.reduce((a, b) => run(a, b)));
    both.at = (x, indices, values) =>
      $.items(indices).forEach((i, k) => $.place(x, i, run(x.data[i], values.data[k])));
    return both;
  }

  function reduction(run) {
    return (x, axis = null, keepdims = false, initial = null) => {
      const { data, shape } = lift(x);
      const reduced = (some) => run(initial === null ? some : [initial, ...some]);
      if (axis === null) return reduced(data);
      const at = $.position(axis, shape.length);
      const rest = shape.flatMap((n, i) => (i !== at ? [n] : keepdims ? [1] : []));
      const moved = np.moveaxis(x, at, -1).data;
      const n = shape[at];
      return shaped(
        along(product(rest), n).map((i) => reduced(moved.slice(i, i + n))),
        rest,
      );
    };
  }

  const total = (data) => data.reduce((sum, x) => $.Add(sum, x), 0);
  const known = (data) => data.filter((x) => !Number.isNaN(x));
  const least = (a, b) => (Number.isNaN(b) || $.Lt(b, a) ? b : a);
  const greatest = (a, b) => (Number.isNaN(b) || $.Gt(b, a) ? b : a);
  const placeOf = (pick) => (data) => {
    const found = data.reduce(pick);
    return data.findIndex((x) => Object.is(x, found));
  };
  const orNumber = (pick) => (a, b) => (Number.isNaN(a) ? b : Number.isNaN(b) ? a : pick(a, b));
  const cast = (x, dtype) => lift(x).map(dtype ?? ((value) => value));

  $.np = {
    abs: unary(Math.abs, Math.sign),
    arcsinh: unary(Math.asinh, (x) => 1 / Math.hypot(1, x)),
    arctan: unary(Math.atan, (x) => 1 / (1 + x * x)),
    cbrt: unary(Math.cbrt, (x, y) => y / (3 * x)),
    ceil: unary(Math.ceil),
    cos: unary(Math.cos, (x) => -Math.sin(x)),
    exp: unary(Math.exp, (x, y) => y),
    floor: unary(Math.floor),
    isfinite: unary((x) => Number.isFinite(+x)),
    isinf: unary((x) => Math.abs(x) === Infinity),
    isnan: unary(Number.isNaN),
    log: unary(Math.log, (x) => 1 / x),
    log10: unary(Math.log10, (x) => Math.LOG10E / x),
    log1p: unary(Math.log1p, (x) => 1 / (1 + x)),
    nan_to_num: unary((x) => (Number.isNaN(x) ? 0 : x)),
    real: unary(Number),
    sign: unary(Math.sign),
    sin: unary(Math.sin, Math.cos),
    sqrt: unary(Math.sqrt, (x, y) => 0.5 / y),

    add: binary($.Add),
    arctan2: binary(Math.atan2),
    copysign: binary((x, y) => (y < 0 || Object.is(y, -0) ? -1 : 1) * Math.abs(x)),
    fmax: binary(orNumber(greatest)),
    fmin: binary(orNumber(least)),
    less: binary($.Lt),
    maximum: binary(greatest),
    minimum: binary(least),
    multiply: binary($.Mult),
    power: binary($.Pow),
    subtract: binary($.Sub),
    clip: (x, min = null, max = null) =>
      np.minimum(np.maximum(x, min ?? -Infinity), max ?? Infinity),
    round: (x, decimals = 0) => lift(x).map((value) => $.builtins.round(value, decimals)),
    where(condition, yes, no) {
      const shape = commonShape(...[condition, yes, no].map(np.shape));
      const [a, b] = [spread(yes, shape), spread(no, shape)];
      return shaped(
        spread(condition, shape).map((holds, i) => (truth(holds) ? a[i] : b[i])),
        shape,
      );
    },

    all: reduction((data) => data.every(truth)),
    any: reduction((data) => data.some(truth)),
    argmax: reduction(placeOf(greatest)),
    argmin: reduction(placeOf(least)),
    count_nonzero: reduction((data) => data.filter(truth).length),
    max: reduction((data) => data.reduce(greatest)),
    mean: reduction((data) => total(data) / data.length),
    min: reduction((data) => data.reduce(least)),
    nanmax: reduction((data) => data.reduce(orNumber(greatest))),
    nanmean: reduction((data) => total(known(data)) / known(data).length),
    nanmin: reduction((data) => data.reduce(orNumber(least))),
    prod: reduction((data) => data.reduce((a, b) => a * b, 1)),
    ptp: reduction((data) => data.reduce(greatest) - data.reduce(least)),
    sum: reduction(total),

    arange(start, stop, step = 1) {
      if (stop === undefined) [start, stop] = [0, start];
      return $.Add(start, new NdArray(along(Math.ceil((stop - start) / step), step)));
    },
    array: (x, dtype) => cast(x, dtype),
    asarray: (x, dtype) => (x instanceof NdArray && !dtype ? x : cast(x, dtype)),
    empty: (shape) => filled(shape, NaN),
    eye: (n) => np.array($.Eq(np.reshape(np.arange(n), n, 1), np.arange(n)), Number),
    full: (shape, fill_value) => filled(shape, fill_value),
    full_like: (x, fill_value) => filled(np.shape(x), fill_value),
    geomspace: (start, stop, num = 50) => np.exp(np.linspace(Math.log(start), Math.log(stop), num)),
    linspace(start, stop, num = 50) {
      const steps = along(num, (stop - start) / (num - 1));
      return new NdArray(steps.map((step, i) => (i === num - 1 ? stop : start + step)));
    },
    ones: (shape, dtype) => cast(filled(shape, 1), dtype),
    zeros: (shape, dtype) => cast(filled(shape, 0), dtype),
    unpacked(text, shape) {
      const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
      return new NdArray([...new Float64Array(bytes.buffer)], shape);
    },

    ndim: (x) => lift(x).ndim,
    shape: (x) => lift(x).shape,
    size: (x) => lift(x).size,
    broadcast_shapes: (...shapes) => $.tuple(commonShape(...shapes)),
    broadcast_to: (x, shape) => shaped(spread(x, toShape(shape)), toShape(shape)),
    broadcast_arrays(...arrays) {
      const shape = commonShape(...arrays.map(np.shape));
      return arrays.map((x) => np.broadcast_to(x, shape));
    },
    ravel: (x) => new NdArray(lift(x).data),
    reshape(x, ...given) {
      const [{ data }, wanted] = [lift(x), given.flat()];
      const shape = wanted.map((n) => (n < 0 ? data.length / -product(wanted) : n));
      return product(shape) === data.length ? shaped(data, shape) : $.fail(`no shape ${wanted}`);
    },
    transpose(x, ...given) {
      const { data, shape } = lift(x);
      const [order, strides] = [
        given.length ? given.flat() : [...shape.keys()].reverse(),
        stridesOf(shape),
      ];
      const places = offsets(order.map((axis) => along(shape[axis], strides[axis])));
      return shaped(
        places.map((at) => data[at]),
        order.map((axis) => shape[axis]),
      );
    },
    moveaxis(x, source, destination) {
      const order = [...lift(x).shape.keys()];
      const [from, to] = [source, destination].map((axis) => $.position(axis, order.length));
      order.splice(to, 0, ...order.splice(from, 1));
      return from === to ? lift(x) : np.transpose(x, order);
    },
    swapaxes(x, axis1, axis2) {
      const order = [...lift(x).shape.keys()];
      const [i, j] = [axis1, axis2].map((axis) => $.position(axis, order.length));
      [order[i], order[j]] = [j, i];
      return np.transpose(x, order);
    },
    stack: (arrays, axis = 0) => np.moveaxis(arrays, 0, axis),
    concatenate(arrays, axis = 0) {
      const parts = $.items(arrays).map((x) => np.moveaxis(x, axis, 0));
      const shape = [total(parts.map((part) => part.shape[0])), ...parts[0].shape.slice(1)];
      return np.moveaxis(new NdArray([].concat(...parts.map((part) => part.data)), shape), 0, axis);
    },
    append: (x, values) => np.concatenate([np.ravel(x), np.ravel(values)]),
    repeat: (x, repeats) => new NdArray(lift(x).data.flatMap((item) => Array(repeats).fill(item))),
    take(x, indices, axis = null, mode = null) {
      if (axis) $.fail("take is only along the first axis");
      const source = axis === null ? np.ravel(x) : x;
      const clipped = () => np.clip(np.nan_to_num(indices), 0, source.shape[0] - 1);
      return $.select(source, mode === "clip" ? clipped() : indices);
    },

    flatnonzero(x) {
      const { data } = lift(x);
      return new NdArray([...data.keys()].filter((i) => truth(data[i])));
    },
    nonzero(x) {
      const [flat, { shape }] = [np.flatnonzero(x), lift(x)];
      const each = stridesOf(shape).map((n, axis) =>
        flat.map((i) => Math.floor(i / n) % shape[axis]),
      );
      return $.tuple(each);
    },
    searchsorted: (edges, x) =>
      lift(x).map((v) => lift(edges).data.filter((e) => !(e >= v)).length),
    diff(x) {
      const { data } = lift(x);
      if (np.ndim(x) > 1) $.fail("diff is only of a flat array");
      const step = typeof data[0] === "boolean" ? $.NotEq : $.Sub;
      return new NdArray(data.slice(1).map((value, i) => step(value, data[i])));
    },
    cumsum(x) {
      let sum = 0;
      return np.ravel(x).map((value) => (sum += value));
    },
    interp(x, xp, fp) {
      const [xs, ys] = [lift(xp).data, lift(fp).data];
      return lift(np.clip(x, xs[0], xs.at(-1))).map((value) => {
        const i = Math.max(
          xs.findIndex((node) => node >= value),
          1,
        );
        return ys[i - 1] + ((ys[i] - ys[i - 1]) * (value - xs[i - 1])) / (xs[i] - xs[i - 1]);
      });
    },
    polyval: (p, x) => $.items(p).reduce((sum, c) => $.Add($.Mult(sum, x), c), 0),
    matmul(first, second) {
      const [a, b] = [lift(first), lift(second)];
      const [inner, columns = 1] = b.shape.slice(-2);
      if (a.shape.at(-1) !== inner) $.fail(`no product of ${a.shape} and ${b.shape}`);
      const stack = commonShape(a.shape.slice(0, -2), b.shape.slice(0, -2));
      const [left, right] = [a, b].map((x) => spread(x, [...stack, ...x.shape.slice(-2)]));
      const shape = [...stack, ...a.shape.slice(-2, -1), ...b.shape.slice(-2).slice(1)];
      const [height, data] = [a.shape.at(-2) ?? 1, Array(product(shape))];
      for (let at = 0; at < data.length; at++) {
        const row = Math.floor(at / columns);
        const top = Math.floor(row / height) * inner * columns + (at % columns);
        let sum = 0;
        for (let k = 0; k < inner; k++) sum += left[row * inner + k] * right[top + k * columns];
        data[at] = sum;
      }
      return shaped(data, shape);
    },
    vecdot: (a, b) => np.sum(np.multiply(a, b), -1),

    errstate: $.def(["**"], () => ({ leave() {} })),
  };
  const np = $.np;
  $.MatMult = np.matmul;

  const SHARED = `all any argmax argmin clip cumsum max mean min nonzero prod ravel repeat reshape
    round sum swapaxes take transpose`;
  $.methodsOf.array = {
    __proto__: null,
    ...Object.fromEntries(SHARED.split(/\s+/).map((name) => [name, np[name]])),
    astype: cast,
    copy: (self) => cast(self),
    item: (self, index = 0) => lift(self).data[index],
    tolist: $.toPlain,
  };
})();
