// Eliminates each mode k inside each element (Verbeeten 1996, 3.47 and 3.50):
//
//   [A_k  B_k] [δs_k]   [r_k]         (K − Σ C_k A_k⁻¹ B_k) δu = r_u − Σ C_k A_k⁻¹ r_k
//   [C_k   K ] [δu  ] = [r_u],        δs_k = A_k⁻¹ (r_k − B_k δu)
//
// Each pair of a mode and an element is a front of its own, so work and memory are linear in the modes.
import type { Mode } from '../../fluids/differential/fluid';
import type { Pausable } from '../../numerics/pausable';
import { type Address, DOUBLE, type Workspace } from '../../numerics/workspace';
import type { ModeEquations } from './mode-equations';

interface Front {
  unknowns: Address;
  swaps: Address;
  factors: Address;
}

/** Elements between pauses: a few milliseconds of work. */
const BATCH = 16;

export class EliminatedModes {
  /** By mode, then element. */
  private readonly fronts: Front[][];
  private readonly size: number;
  private readonly scratch: Address;
  private readonly complement: Address;
  /** −Σ C_k A_k⁻¹ B_k, element after element. */
  private readonly sums: Address;
  private readonly velocityPlaces: Address;

  constructor(
    private readonly equations: ModeEquations,
    modeCount: number,
    private readonly elements: number,
    private readonly workspace: Workspace,
  ) {
    const { modeRows, velocityRows } = equations;
    this.size = modeRows + velocityRows;
    this.fronts = Array.from({ length: modeCount }, (_, index) =>
      Array.from({ length: elements }, (_, element) => ({
        unknowns: workspace.storeIntegers(equations.unknownsOf(index, element)),
        swaps: workspace.reserve(Math.ceil(modeRows / 2)),
        factors: workspace.reserve(this.size ** 2 - velocityRows ** 2),
      })),
    );
    this.scratch = workspace.reserve(this.size ** 2);
    this.complement = workspace.reserve(velocityRows ** 2);
    this.sums = workspace.reserve(elements * velocityRows ** 2);
    this.velocityPlaces = workspace.storeIntegers(Array.from({ length: velocityRows }, (_, row) => row));
  }

  /** False if some A_k is singular. */
  *factor(state: Float64Array, modes: readonly Mode[], Wi: number): Pausable<boolean> {
    const { equations, workspace, scratch, size, complement } = this;
    const { modeRows, velocityRows } = equations;
    const { kernels } = workspace;
    workspace.doubles(this.sums, this.elements * velocityRows ** 2).fill(0);
    for (const [index, mode] of modes.entries()) {
      equations.linearise(state, index, mode, Wi);
      for (const [element, { swaps, factors }] of this.fronts[index].entries()) {
        equations.writeMatrix(scratch, element);
        if (!kernels.factorFront(scratch, size, modeRows, swaps)) return false;
        kernels.splitFront(scratch, size, modeRows, factors, complement, DOUBLE);
        kernels.addScaled(this.sumOf(element), complement, 1, velocityRows ** 2);
        if (element % BATCH === 0) yield;
      }
    }
    return true;
  }

  /** Adds the modes' complement to an element's matrix, whose first rows are the velocity's. */
  addMatrix(matrix: Address, size: number, element: number): void {
    const { velocityRows } = this.equations;
    this.workspace.kernels.extendAdd(matrix, size, this.sumOf(element), velocityRows, this.velocityPlaces);
  }

  /** Moves the modes' right-hand sides onto the velocity's. */
  condense(vector: Address): void {
    const { workspace, scratch, size, equations } = this;
    for (const fronts of this.fronts) {
      for (const { factors, unknowns, swaps } of fronts)
        workspace.kernels.forwardSubstitute(
          vector,
          scratch,
          factors,
          size,
          equations.modeRows,
          unknowns,
          swaps,
          DOUBLE,
        );
    }
  }

  /** Solves for the modes, once the condensed vector holds δu. */
  recover(vector: Address): void {
    const { workspace, scratch, size, equations } = this;
    for (const fronts of this.fronts) {
      for (const { factors, unknowns } of fronts)
        workspace.kernels.backSubstitute(vector, scratch, factors, size, equations.modeRows, unknowns, DOUBLE);
    }
  }

  private sumOf(element: number): Address {
    return this.sums + element * this.equations.velocityRows ** 2 * DOUBLE;
  }
}
