// Galerkin residuals and Jacobians of any system of the form
//
//   R_a(φ) = ∫ φ F_a + ∂φ/∂x F_a^x + ∂φ/∂y F_a^y      for each field a and test function φ,
//
// over elements or over their sides. The fluxes F depend on the fields and their gradients at one
// point (as in Knepley, Brown, Rupp and Smith 2013), and the physics is that one law. Its
// derivatives are differenced point by point, so a new term needs no new Jacobian. Everything else
// is dense products in WebAssembly.
import { type Table, transpose } from '../../numerics/polynomials';
import { type Address, DOUBLE, Workspace } from '../../numerics/workspace';
import type { Metric } from './grid';

/** The parts of a field, among the inputs and among the fluxes. */
export const VALUE = 0;
export const DX = 1;
export const DY = 2;

/** What is integrated over. The arrays hold a value for each point, cell after cell. */
export interface Cells {
  count: number;
  weight: Float64Array;
  /** Needed if any field has a gradient. */
  metric?: Metric;
}

export interface Field {
  /** The basis at a cell's points and, if the law needs a gradient, its ξ and η derivatives. */
  tables: readonly Table[];
  /** The state's index of each cell's coefficients, cell after cell. */
  unknowns: Int32Array;
  /** How many of its parts the law gives a flux for. */
  fluxes: 0 | 1 | 3;
}

/** Indexed by field, then part, then point. */
export type PointValues = Float64Array[][];
export type Law = (fluxes: PointValues, inputs: PointValues) => void;

interface Tables {
  size: number;
  reference: Address[];
  transposed: Address[];
  /** With respect to x and y, in the cell last mapped. */
  physical: Address[];
}

interface PlacedField {
  tables: Tables;
  unknowns: Address;
  /** Its first row in a cell's matrix. */
  row: number;
  inputs: Address[];
  fluxes: Address[];
  shiftedFluxes: Address[];
}

/** Balances truncation against round-off in fluxes that hold a pressure of order 1000. */
const DIFFERENCE_STEP = 2e-7;
const INTEGERS_PER_TERM = 7;

export class WeakForm {
  /** Rows of a cell's matrix. */
  readonly cellSize: number = 0;
  private readonly placed: PlacedField[] = [];
  private readonly tables = new Map<readonly Table[], Tables>();
  private readonly length: number;
  private readonly points: number;
  private readonly weight: Address;
  /** ∂ξ/∂x, ∂η/∂x, ∂ξ/∂y, ∂η/∂y */
  private readonly metric: Address[];
  private readonly scratch: [Address, Address];
  private readonly local: Address;
  private readonly slopes: Address[];
  private readonly terms: Address;
  private termCount = 0;

  constructor(
    private readonly cells: Cells,
    private readonly fields: readonly Field[],
    readonly workspace = new Workspace(),
  ) {
    this.length = cells.weight.length;
    this.points = this.length / cells.count;
    const arrays = (count: number): Address[] => Array.from({ length: count }, () => workspace.reserve(this.length));
    for (const { tables, unknowns, fluxes } of fields) {
      this.placed.push({
        tables: this.store(tables),
        unknowns: workspace.storeIntegers(unknowns),
        row: this.cellSize,
        inputs: arrays(tables.length),
        fluxes: arrays(fluxes),
        shiftedFluxes: arrays(fluxes),
      });
      this.cellSize += tables[VALUE].columns;
    }
    const { metric } = cells;
    const pairs =
      this.placed.flatMap(({ inputs }) => inputs).length * this.placed.flatMap(({ fluxes }) => fluxes).length;
    this.weight = workspace.storeDoubles(cells.weight);
    this.metric = metric
      ? [metric.xiX, metric.etaX, metric.xiY, metric.etaY].map((terms) => workspace.storeDoubles(terms))
      : [];
    this.scratch = [workspace.reserve(this.length), workspace.reserve(this.length)];
    this.local = workspace.reserve(Math.max(cells.count, this.points) * this.cellSize);
    this.slopes = arrays(pairs);
    this.terms = workspace.reserve(pairs * INTEGERS_PER_TERM);
  }

  /** Evaluates the fields of a state at the points. The other methods work on the last one. */
  interpolate(state: Address): void {
    const { kernels } = this.workspace;
    const [xiX, etaX, xiY, etaY] = this.metric;
    const [alongXi, alongEta] = this.scratch;
    for (const { tables, unknowns, inputs } of this.placed) {
      kernels.gather(this.local, state, unknowns, this.cells.count * tables.size);
      this.toPoints(inputs[VALUE], tables, VALUE);
      if (inputs.length === 1) continue;
      this.toPoints(alongXi, tables, DX);
      this.toPoints(alongEta, tables, DY);
      kernels.combine(inputs[DX], xiX, alongXi, etaX, alongEta, this.length);
      kernels.combine(inputs[DY], xiY, alongXi, etaY, alongEta, this.length);
    }
  }

  inputs(): PointValues {
    return this.views('inputs');
  }

  addResidual(residual: Address, law: Law): void {
    const { kernels } = this.workspace;
    const [xiX, etaX, xiY, etaY] = this.metric;
    const [alongXi, alongEta] = this.scratch;
    law(this.views('fluxes'), this.inputs());
    for (const { tables, unknowns, fluxes } of this.placed) {
      if (fluxes.length === 0) continue;
      const size = this.cells.count * tables.size;
      this.workspace.doubles(this.local, size).fill(0);
      for (const flux of fluxes) kernels.multiply(flux, this.weight, this.length);
      this.addFromPoints(fluxes[VALUE], tables, VALUE);
      if (fluxes.length > 1) {
        kernels.combine(alongXi, xiX, fluxes[DX], xiY, fluxes[DY], this.length);
        kernels.combine(alongEta, etaX, fluxes[DX], etaY, fluxes[DY], this.length);
        this.addFromPoints(alongXi, tables, DX);
        this.addFromPoints(alongEta, tables, DY);
      }
      kernels.scatterAdd(residual, unknowns, this.local, size);
    }
  }

  /** Differences the law, ready for `addMatrix`. Only fluxes that respond to an input cost anything. */
  linearise(law: Law): void {
    const { workspace, length, placed } = this;
    const [scales, saved] = this.scratch;
    const held = workspace.doubles(saved, length);
    const inputs = this.inputs();
    const shifted = this.views('shiftedFluxes');
    law(this.views('fluxes'), inputs);
    // A list of terms for each flux, in the layout that the `addTerms` kernel reads.
    const terms = placed.map(({ fluxes }) => fluxes.map((): number[] => []));
    this.termCount = 0;
    placed.forEach((trial, b) => {
      trial.inputs.forEach((input, trialPart) => {
        held.set(inputs[b][trialPart]);
        workspace.kernels.perturb(input, scales, this.weight, DIFFERENCE_STEP, length);
        law(shifted, inputs);
        inputs[b][trialPart].set(held);
        const trialBasis = [trial.tables.physical[trialPart], trial.row, trial.tables.size];
        placed.forEach(({ fluxes, shiftedFluxes, tables, row }, a) => {
          for (let part = 0; part < fluxes.length; part++) {
            const slopes = this.slopes[this.termCount];
            if (!workspace.kernels.difference(slopes, shiftedFluxes[part], fluxes[part], scales, length)) continue;
            terms[a][part].push(tables.physical[part], row, tables.size, ...trialBasis, slopes);
            this.termCount++;
          }
        });
      });
    });
    workspace.integers(this.terms, this.termCount * INTEGERS_PER_TERM).set(terms.flat(2));
  }

  /** Adds a cell's Jacobian to the top left of a matrix with `size` columns. */
  addMatrix(matrix: Address, size: number, cell: number): void {
    if (this.metric.length > 0) this.mapTo(cell);
    this.workspace.kernels.addTerms(matrix, size, this.terms, this.termCount, cell, this.points, this.local);
  }

  /** Makes the tables of `basis` those of this cell. */
  mapTo(cell: number): void {
    const { points, metric } = this;
    const first = cell * points * DOUBLE;
    for (const { reference, physical, size } of this.tables.values()) {
      for (let part = DX; part < reference.length; part++) {
        const xi = metric[2 * (part - DX)] + first;
        const eta = metric[2 * (part - DX) + 1] + first;
        this.workspace.kernels.mapBasis(physical[part], xi, reference[DX], eta, reference[DY], points, size);
      }
    }
  }

  /** One part of a field's basis, a row a point. */
  basis(field: number, part: number): Address {
    return this.placed[field].tables.physical[part];
  }

  rowOf(field: number): number {
    return this.placed[field].row;
  }

  /** The state's index of each row of a cell's matrix. */
  unknownsOf(cell: number): Int32Array {
    const rows = new Int32Array(this.cellSize);
    this.placed.forEach(({ row, tables: { size } }, a) => {
      rows.set(this.fields[a].unknowns.subarray(cell * size, (cell + 1) * size), row);
    });
    return rows;
  }

  private views(kind: 'inputs' | 'fluxes' | 'shiftedFluxes'): PointValues {
    return this.placed.map((field) => field[kind].map((address) => this.workspace.doubles(address, this.length)));
  }

  private store(source: readonly Table[]): Tables {
    const known = this.tables.get(source);
    if (known) return known;
    const { workspace } = this;
    const reference = source.map(({ entries }) => workspace.storeDoubles(entries));
    const tables = {
      size: source[VALUE].columns,
      reference,
      transposed: source.map((table) => workspace.storeDoubles(transpose(table).entries)),
      physical: source.map(({ entries }, part) =>
        part === VALUE ? reference[VALUE] : workspace.reserve(entries.length),
      ),
    };
    this.tables.set(source, tables);
    return tables;
  }

  private toPoints(target: Address, { size, transposed }: Tables, part: number): void {
    const { workspace, points, local } = this;
    workspace.doubles(target, this.length).fill(0);
    workspace.kernels.multiplyAdd(
      target,
      points,
      local,
      size,
      1,
      transposed[part],
      points,
      this.cells.count,
      points,
      size,
      1,
    );
  }

  private addFromPoints(source: Address, { size, reference }: Tables, part: number): void {
    const { workspace, points, local } = this;
    workspace.kernels.multiplyAdd(
      local,
      size,
      source,
      points,
      1,
      reference[part],
      size,
      this.cells.count,
      size,
      points,
      1,
    );
  }
}
