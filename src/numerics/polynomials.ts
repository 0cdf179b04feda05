// Legendre polynomials, by (n + 1) P_{n+1} = (2n + 1) x P_n − n P_{n−1}, and Lagrange polynomials
// l_j(x) = Π_{m ≠ j} (x − x_m)/(x_j − x_m), on the interval [−1, 1].

export interface ValueAndSlope {
  value: number;
  slope: number;
}

/** A set of polynomials in one variable. */
export interface Basis {
  size: number;
  evaluate(index: number, x: number): ValueAndSlope;
}

export function legendre(degree: number, x: number): ValueAndSlope {
  let previous = 0;
  let value = 1;
  let slope = 0;
  for (let n = 0; n < degree; n++) {
    const next = ((2 * n + 1) * x * value - n * previous) / (n + 1);
    slope = (n + 1) * value + x * slope;
    previous = value;
    value = next;
  }
  return { value, slope };
}

export function legendreBasis(degree: number): Basis {
  return { size: degree + 1, evaluate: legendre };
}

export function lagrangeBasis(nodes: ArrayLike<number>): Basis {
  return {
    size: nodes.length,
    evaluate(index, x) {
      let value = 1;
      let slope = 0;
      for (let m = 0; m < nodes.length; m++) {
        if (m === index) continue;
        const gap = nodes[index] - nodes[m];
        slope = (slope * (x - nodes[m]) + value) / gap;
        value *= (x - nodes[m]) / gap;
      }
      return { value, slope };
    },
  };
}

/** A basis at some points: a row a point, a column a polynomial. */
export interface Table {
  rows: number;
  columns: number;
  entries: Float64Array;
}

export function tabulate(basis: Basis, points: ArrayLike<number>, part: keyof ValueAndSlope): Table {
  const entries = new Float64Array(points.length * basis.size);
  for (let q = 0; q < points.length; q++) {
    for (let j = 0; j < basis.size; j++) {
      entries[q * basis.size + j] = basis.evaluate(j, points[q])[part];
    }
  }
  return { rows: points.length, columns: basis.size, entries };
}

/** The table on the square. In both rows and columns, the index along ξ runs fastest. */
export function tensorProduct(alongXi: Table, alongEta: Table): Table {
  const rows = alongXi.rows * alongEta.rows;
  const columns = alongXi.columns * alongEta.columns;
  const entries = new Float64Array(rows * columns);
  let next = 0;
  for (let r = 0; r < alongEta.rows; r++) {
    for (let q = 0; q < alongXi.rows; q++) {
      for (let j = 0; j < alongEta.columns; j++) {
        const factor = alongEta.entries[r * alongEta.columns + j];
        for (let i = 0; i < alongXi.columns; i++) {
          entries[next++] = factor * alongXi.entries[q * alongXi.columns + i];
        }
      }
    }
  }
  return { rows, columns, entries };
}

export function transpose({ rows, columns, entries }: Table): Table {
  const flipped = new Float64Array(entries.length);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) flipped[j * rows + i] = entries[i * columns + j];
  }
  return { rows: columns, columns: rows, entries: flipped };
}
