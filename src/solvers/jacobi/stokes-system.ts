// The elements of `stokes-element.ts` joined into one symmetric system for velocity and pressure
// (Gerritsma and Phillips 2000, equations 35 and 33). It is factored directly, which gives the
// solution of their pressure equation (36) without the nested conjugate gradients.
//
// A state is numbered as a StateLayout, but holds values at each element's own nodes.

import type { DifferentialFluid } from '../../fluids/differential/fluid';
import { Polymer } from '../../fluids/differential/polymer';
import type { Block } from '../../geometry/block-mesh';
import type { Shape } from '../../geometry/shape';
import { MultifrontalLU } from '../../numerics/multifrontal';
import type { Pausable } from '../../numerics/pausable';
import { lagrangeBasis, type Table, transpose } from '../../numerics/polynomials';
import { STEADY } from '../implicit/discrete-flow';
import { createGrid, type Grid } from '../spectral/grid';
import { Prescribed } from '../spectral/prescribed';
import { discontinuousSpace } from '../spectral/space';
import { P, StateLayout, U, V } from '../spectral/state-layout';
import { type Family, interpolation, nodeLine, transformAt } from './node-line';
import { StokesElement } from './stokes-element';

export interface Discretisation {
  blocks: readonly Block[];
  degree: number;
  /** Of the radial nodes in elements on the axis. */
  basis: Family;
}

interface Cell {
  element: StokesElement;
  isJacobi: boolean;
  /** The state's index of each of the element's unknowns. */
  unknowns: Int32Array;
  /**
   * The places of u and v on sides where a Legendre element meets Jacobi nodes, as it does if it
   * touches the axis at one vertex. It interpolates them, which keeps the velocity continuous.
   */
  borrowed: Int32Array[];
}

/** The lines of constant ξ in a square of nodes, outwards from the axis. */
const radialLines = (first: number, count: number): Int32Array[] =>
  Array.from({ length: count }, (_, i) => Int32Array.from({ length: count }, (__, j) => first + j * count + i));

export class StokesSystem {
  readonly size: number;
  readonly grid: Grid;
  readonly layout: StateLayout;
  /** It has no modes: the shared boundary values and pictures ask for one. */
  readonly polymer: Polymer;
  readonly cells: Cell[];
  private readonly toLegendreNodes: { velocity: Table; pressure: Table };
  private readonly toJacobiNodes: Table;
  private readonly fixed: number[];
  private readonly boundaryValues: Float64Array;
  /** One pressure of each element. That in the middle has the best-scaled equation. */
  private readonly levels: number[];
  private lu: MultifrontalLU | undefined;

  constructor(
    readonly shape: Shape,
    fluid: DifferentialFluid,
    { blocks, degree, basis }: Discretisation,
  ) {
    const grid = createGrid(blocks, degree, shape);
    const [legendre, jacobi] = [nodeLine('legendre', degree), nodeLine('jacobi', degree)];
    const layout = new StateLayout(grid, 0, [], {
      pressure: discontinuousSpace(grid.mesh, lagrangeBasis(legendre.interior)),
    });
    this.grid = grid;
    this.layout = layout;
    this.size = layout.size;
    this.polymer = new Polymer(fluid, 'log-conformation', true);
    this.toLegendreNodes = {
      velocity: interpolation(jacobi.points, legendre.points),
      pressure: interpolation(jacobi.interior, legendre.interior),
    };
    this.toJacobiNodes = interpolation(legendre.points, jacobi.points);

    // Blocks have the axis as their bottom side, so that no element needs turning.
    const isJacobi = grid.mesh.elements.map(
      ({ sides: [bottom] }) =>
        basis === 'jacobi' && typeof bottom === 'string' && shape.boundaries[bottom].type === 'symmetry',
    );
    const fields = [U, V, P].map((field) => ({ all: layout.unknownsOf(field), ...layout.fields[field].space }));
    this.cells = grid.mesh.elements.map((element, e) => ({
      element: new StokesElement(element, legendre, isJacobi[e] ? jacobi : legendre),
      isJacobi: isJacobi[e],
      unknowns: Int32Array.from(fields.flatMap(({ all, perElement: n }) => [...all.subarray(e * n, (e + 1) * n)])),
      borrowed: element.sides.flatMap((beyond, side) => {
        if (isJacobi[e] || typeof beyond === 'string' || !isJacobi[beyond.element] || beyond.side % 2 === 0) return [];
        // The neighbour's left side runs toward the axis, and so this one runs away from it.
        const outwards = beyond.side === 3 ? grid.nodes.sideNodes[side] : grid.nodes.sideNodes[side].toReversed();
        return [outwards, outwards.map((node) => node + grid.nodes.perElement)];
      }),
    }));

    const middle = 2 * grid.nodes.perElement + degree * Math.floor((degree - 1) / 2);
    this.levels = this.cells.map(({ unknowns }) => unknowns[middle]);
    const prescribed = new Prescribed(grid, layout, shape, this.polymer, false);
    this.fixed = [...prescribed.indices.filter((index) => index < layout.fields[P].offset), this.levels[0]];
    const given = new Float64Array(this.size);
    prescribed.impose(given, 0, STEADY);
    this.boundaryValues = this.convert(given, this.toJacobiNodes);
  }

  impose({ state }: { state: Float64Array }): void {
    for (const index of this.fixed) state[index] = this.boundaryValues[index];
  }

  /** At a boundary node, this is the force that holds the fluid to its given velocity. */
  residual(out: Float64Array, state: Float64Array): void {
    const imposed = state.slice();
    this.impose({ state: imposed });
    const back = transpose(this.toLegendreNodes.velocity);
    out.fill(0);
    for (const cell of this.cells) {
      const residual = cell.element.residual(this.valuesIn(cell, imposed));
      for (const places of cell.borrowed) transformAt(residual, residual, places, back);
      cell.unknowns.forEach((index, k) => {
        out[index] += residual[k];
      });
    }
  }

  /** The matrix never changes, and is factored once. False if it is singular. */
  *factor(): Pausable<boolean> {
    if (this.lu) return true;
    const { size, cells, fixed, levels } = this;
    const elements = cells.map(({ unknowns }) => unknowns);
    const lu = new MultifrontalLU({ size, elements, dissection: this.grid.dissection, fixed, floating: levels });
    const rows = cells[0].element.size;
    const matrix = new Float64Array(rows * rows);
    const back = transpose(this.toLegendreNodes.velocity);
    const isRegular = yield* lu.factor((e) => {
      cells[e].element.writeMatrix(matrix);
      for (const places of cells[e].borrowed) {
        for (const [along, across] of [
          [1, rows],
          [rows, 1],
        ]) {
          for (let k = 0; k < rows; k++) {
            const line = places.map((place) => place * along + k * across);
            transformAt(matrix, matrix, line, back);
          }
        }
      }
      return matrix;
    });
    if (isRegular) this.lu = lu;
    return isRegular;
  }

  solve(values: Float64Array): void {
    this.lu?.solve(values);
  }

  /** The unknowns of one element. */
  valuesIn({ unknowns, borrowed }: Cell, state: Float64Array): Float64Array {
    const values = Float64Array.from(unknowns, (index) => state[index]);
    for (const places of borrowed) transformAt(values, values, places, this.toLegendreNodes.velocity);
    return values;
  }

  /** The same polynomials at Legendre nodes throughout, which is how the spectral core reads a state. */
  onLegendreNodes(state: Float64Array): Float64Array {
    return this.convert(state, this.toLegendreNodes.velocity, this.toLegendreNodes.pressure);
  }

  /** The momentum residual as forces at Legendre nodes, which do the same work on any velocity. */
  reactions(state: Float64Array): Float64Array {
    const residual = new Float64Array(this.size);
    this.residual(residual, state);
    return this.convert(residual, transpose(this.toJacobiNodes));
  }

  /** Applies a table to each radial line of the Jacobi elements. */
  private convert(state: Float64Array, velocity: Table, pressure?: Table): Float64Array {
    const { degree, nodes } = this.grid;
    const converted = state.slice();
    const tables = [velocity, velocity, ...(pressure ? [pressure] : [])];
    for (const { unknowns } of this.cells.filter(({ isJacobi }) => isJacobi)) {
      tables.forEach((table, field) => {
        for (const line of radialLines(field * nodes.perElement, field === P ? degree - 1 : degree + 1)) {
          const indices = line.map((place) => unknowns[place]);
          transformAt(converted, state, indices, table);
        }
      });
    }
    return converted;
  }
}
