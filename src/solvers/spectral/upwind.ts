// Upwind fluxes for the discontinuous polymer state (Lesaint and Raviart 1974; Fortin and Fortin
// 1989). Wherever fluid enters an element, its equation for s gains
//
//   Wi ∫ max(0, −u·n) (s_outside − s) φ,
//
// with s_outside from the neighbour, or from an inlet's ghost nodes. This is a weak form of its own,
// whose cells are the sides of the elements.
import { tabulate } from '../../numerics/polynomials';
import { VectorOps } from '../../numerics/vector-ops';
import type { Address } from '../../numerics/workspace';
import { type Faces, measureFaces, traceOn } from './faces';
import type { Grid } from './grid';
import { type StateLayout, U, V } from './state-layout';
import { type Field, type Law, type PointValues, VALUE, WeakForm } from './weak-form';

/** The fields on a face are u, v, the polymer's and then the neighbour's. */
const INSIDE = 2;

/**
 * A neighbour that supplies less than this share of an element's inflow is left out of the
 * Jacobian, though never of the residual. Such sides run along the flow, and are half of all.
 */
export const WEAK_SHARE = 0.02;
/** A neighbour left out must grow this much past that share, so that the choice settles. */
const HYSTERESIS = 3;

export class Upwind {
  /** The most rows that neighbours can add to an element matrix. */
  readonly spareRows: number;
  private readonly faces: Faces;
  private readonly form: WeakForm;
  private readonly ops: VectorOps;
  private readonly facesOf: number[][];
  private readonly polymerArrays: number;
  private readonly normals: [x: Address, y: Address];
  private readonly influx: Address;
  private readonly faceMatrix: Address;
  /** For each face, the row in its element's matrix of each row of its own; −1 for none. */
  private readonly places: Address;
  private readonly ownRows: number;
  private coupled: boolean[] = [];

  constructor(
    grid: Grid,
    layout: StateLayout,
    private readonly volume: WeakForm,
    private readonly weakShare: number,
  ) {
    const { workspace } = volume;
    const inner = grid.faces.filter(({ beyond }) => typeof beyond !== 'string');
    const list = [...inner, ...layout.inlets];
    this.faces = measureFaces(grid, list);
    this.facesOf = grid.mesh.elements.map(() => []);
    list.forEach(({ element }, face) => {
      this.facesOf[element].push(face);
    });

    const stressFields = layout.polymer;
    this.polymerArrays = stressFields.length;
    const tablesOf = (field: number) => [tabulate(layout.fields[field].space.basis, grid.rule.points, 'value')];
    const [velocityTables, stressTables] = [tablesOf(U), tablesOf(stressFields[0])];
    const traces = [U, stressFields[0]].map((field) => traceOn(layout.fields[field].space, list));
    const firstInlet = inner.length * layout.polymerSpace.basis.size;
    for (let i = firstInlet; i < traces[1].outside.length; i++)
      traces[1].outside[i] = layout.firstGhost + i - firstInlet;
    const shift = (numbers: Int32Array, field: number): Int32Array => layout.unknownsOf(field, numbers);
    const fields: Field[] = [
      ...[U, V].map(
        (field): Field => ({ tables: velocityTables, unknowns: shift(traces[0].inside, field), fluxes: 0 }),
      ),
      ...stressFields.map(
        (field): Field => ({ tables: stressTables, unknowns: shift(traces[1].inside, field), fluxes: 1 }),
      ),
      ...stressFields.map(
        (field): Field => ({ tables: stressTables, unknowns: shift(traces[1].outside, field), fluxes: 0 }),
      ),
    ];
    this.form = new WeakForm({ count: list.length, weight: this.faces.weight }, fields, workspace);
    this.ops = new VectorOps(workspace);
    const size = this.form.cellSize;
    this.ownRows = this.form.rowOf(INSIDE + stressFields.length);
    this.spareRows = 4 * (size - this.ownRows);
    this.normals = [workspace.storeDoubles(this.faces.normalX), workspace.storeDoubles(this.faces.normalY)];
    this.influx = workspace.reserve(this.faces.weight.length);
    this.faceMatrix = workspace.reserve(size * size);

    const rowsBySide = [0, 1, 2, 3].map((side) =>
      [U, V, ...stressFields].flatMap((field) =>
        [...layout.fields[field].space.sideNodes[side]].map((node) => volume.rowOf(field) + node),
      ),
    );
    const places = new Int32Array(list.length * size).fill(-1);
    list.forEach(({ side }, face) => {
      places.set(rowsBySide[side], face * size);
    });
    this.places = workspace.storeIntegers(places);
  }

  interpolate(state: Address): void {
    this.form.interpolate(state);
  }

  addResidual(residual: Address, Wi: number): void {
    this.form.addResidual(residual, this.lawAt(Wi));
  }

  linearise(Wi: number): void {
    this.form.linearise(this.lawAt(Wi));
  }

  /**
   * Chooses the neighbours that the Jacobian couples, and says whether the choice changed. Only
   * upstream ones matter, which halves the stress unknowns on every cut of the dissection.
   */
  updateCouplings(): boolean {
    const influx = this.influxOf(this.form.inputs());
    const { weight, list } = this.faces;
    const points = weight.length / list.length;
    const byFace = new Float64Array(list.length);
    const byElement = new Float64Array(this.facesOf.length);
    for (let face = 0; face < list.length; face++) {
      for (let q = face * points; q < (face + 1) * points; q++) byFace[face] += weight[q] * influx[q];
      byElement[list[face].element] += byFace[face];
    }
    const exceeds = (face: number, share: number): boolean =>
      typeof list[face].beyond !== 'string' && byFace[face] > share * byElement[list[face].element];
    if (!list.some((_, face) => !this.coupled[face] && exceeds(face, HYSTERESIS * this.weakShare))) return false;
    this.coupled = list.map((_, face) => exceeds(face, this.weakShare));
    return true;
  }

  /** The unknowns of the element's matrix: its own, then those of its coupled neighbours. */
  placeNeighbours(element: number): Int32Array {
    const { form, volume, ownRows } = this;
    const added = form.cellSize - ownRows;
    const upstream = this.facesOf[element].filter((face) => this.coupled[face]);
    const unknowns = new Int32Array(volume.cellSize + upstream.length * added);
    unknowns.set(volume.unknownsOf(element));
    for (const face of this.facesOf[element]) {
      const places = volume.workspace.integers(this.placesOf(face), form.cellSize).fill(-1, ownRows);
      if (!this.coupled[face]) continue;
      const first = volume.cellSize + upstream.indexOf(face) * added;
      for (let i = 0; i < added; i++) places[ownRows + i] = first + i;
      unknowns.set(form.unknownsOf(face).subarray(ownRows), first);
    }
    return unknowns;
  }

  addMatrix(matrix: Address, size: number, element: number): void {
    const { form, faceMatrix } = this;
    const { workspace, cellSize } = form;
    for (const face of this.facesOf[element]) {
      workspace.doubles(faceMatrix, cellSize * cellSize).fill(0);
      form.addMatrix(faceMatrix, cellSize, face);
      workspace.kernels.extendAdd(matrix, size, faceMatrix, cellSize, this.placesOf(face));
    }
  }

  private placesOf(face: number): Address {
    return this.places + face * this.form.cellSize * Int32Array.BYTES_PER_ELEMENT;
  }

  /** max(0, −u·n) at every point. */
  private influxOf(inputs: PointValues): Float64Array {
    const { workspace } = this.form;
    const { length } = this.faces.weight;
    const [normalX, normalY] = this.normals;
    workspace.kernels.combine(
      this.influx,
      normalX,
      inputs[U][VALUE].byteOffset,
      normalY,
      inputs[V][VALUE].byteOffset,
      length,
    );
    workspace.kernels.negativePart(this.influx, length);
    return workspace.doubles(this.influx, length);
  }

  private lawAt(Wi: number): Law {
    return (fluxes, inputs) => {
      const influx = this.influxOf(inputs);
      for (let field = INSIDE; field < INSIDE + this.polymerArrays; field++) {
        const flux = fluxes[field][VALUE].fill(0);
        this.ops.addProduct(flux, influx, inputs[field + this.polymerArrays][VALUE], Wi);
        this.ops.addProduct(flux, influx, inputs[field][VALUE], -Wi);
      }
    };
  }
}
