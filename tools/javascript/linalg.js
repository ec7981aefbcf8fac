// NumPy's linear algebra, for stacks of small matrices.
(() => {
  const { along, lift, product, shaped } = $.arrays;

  // Each matrix of a stack, as a fresh list of rows.
  function matrices(x) {
    const { data, shape } = lift(x);
    if (shape.length < 2) $.fail(`shape ${shape} is not a matrix`);
    const [height, width] = shape.slice(-2);
    return along(product(shape.slice(0, -2)), height * width).map((first) =>
      along(height, width).map((row) => data.slice(first + row, first + row + width)),
    );
  }

  function squares(x) {
    const [height, width] = lift(x).shape.slice(-2);
    return height === width ? matrices(x) : $.fail("the matrix is not square");
  }

  // Gauss's elimination, in place. Rows may run on past the square, whose determinant it gives.
  function eliminate(rows) {
    let determinant = 1;
    for (let k = 0; k < rows.length; k++) {
      let best = k;
      for (let i = k + 1; i < rows.length; i++) {
        if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
      }
      const pivot = rows[best];
      if (pivot[k] === 0) return 0;
      [rows[best], rows[k]] = [rows[k], pivot];
      determinant *= best === k ? pivot[k] : -pivot[k];
      for (const row of rows.slice(k + 1)) {
        const factor = row[k] / pivot[k];
        for (let j = k; j < row.length; j++) row[j] -= factor * pivot[j];
      }
    }
    return determinant;
  }

  function solved(matrix, right) {
    const [n, rows] = [matrix.length, matrix.map((row, i) => row.concat(right[i]))];
    eliminate(rows);
    if (rows.some((row, i) => row[i] === 0)) throw $.builtins.ValueError("Singular matrix");
    for (let i = n - 1; i >= 0; i--) {
      for (let j = n; j < rows[i].length; j++) {
        for (let k = i + 1; k < n; k++) rows[i][j] -= rows[i][k] * rows[k][j];
        rows[i][j] /= rows[i][i];
      }
    }
    return rows.flatMap((row) => row.slice(n));
  }

  // Jacobi's rotations, each of which zeroes one pair off the diagonal, until all are negligible.
  function symmetricEigenvalues(a) {
    const n = a.length;
    for (let i = 0; i < n; i++) for (let j = 0; j < i; j++) a[j][i] = a[i][j];
    const negligible = Number.EPSILON * Math.hypot(...a.flat());
    if (!Number.isFinite(negligible)) return Array(n).fill(NaN);
    for (let turned = true; turned;) {
      turned = false;
      for (let p = 0; p < n; p++) {
        for (let q = 0; q < p; q++) {
          if (Math.abs(a[p][q]) <= negligible) continue;
          rotate(a, p, q);
          turned = true;
        }
      }
    }
    return a.map((row, i) => row[i]).sort((x, y) => x - y);
  }

  function rotate(a, p, q) {
    const angle = Math.atan((2 * a[p][q]) / (a[q][q] - a[p][p])) / 2;
    const [cos, sin, shift] = [Math.cos(angle), Math.sin(angle), Math.tan(angle) * a[p][q]];
    for (let k = 0; k < a.length; k++) {
      if (k === p || k === q) continue;
      const before = a[k][p];
      a[k][p] = a[p][k] = cos * before - sin * a[k][q];
      a[k][q] = a[q][k] = sin * before + cos * a[k][q];
    }
    a[p][p] -= shift;
    a[q][q] += shift;
    a[p][q] = a[q][p] = 0;
  }

  $.linalg = {
    det: (a) => shaped(squares(a).map(eliminate), lift(a).shape.slice(0, -2)),
    eigvalsh: (a) => shaped(squares(a).flatMap(symmetricEigenvalues), lift(a).shape.slice(0, -1)),
    solve(a, b) {
      const { shape } = lift(b);
      const columns = shape.length === 1 ? $.np.reshape(b, -1, 1) : lift(b);
      if (!$.Eq(lift(a).shape.slice(0, -1), columns.shape.slice(0, -1))) {
        $.fail(`no solution for shapes ${lift(a).shape} and ${shape}`);
      }
      const rights = matrices(columns);
      const each = squares(a).flatMap((matrix, i) => solved(matrix, rights[i]));
      return shaped(each, [...shape]);
    },
  };
})();
