// The implicit step of advection and diffusion, for any number of fields at the closure's sites:
//
//   ∫ w (y + B u·∇y) + B ε ∇w·∇y = ∫ w x      for every w,
//
// by Galerkin in the continuous polynomials of degree N − 1, integrated on the sites. So ∂y/∂n = 0
// on every boundary, except that a field that is odd in a plane of symmetry vanishes on it.
import { MultifrontalLU } from '../../numerics/multifrontal';
import type { Pausable } from '../../numerics/pausable';
import { transpose } from '../../numerics/polynomials';
import { gaussRule } from '../../numerics/quadrature';
import type { Address } from '../../numerics/workspace';
import type { Sites } from '../closures/sites';
import { nodesOn } from '../spectral/grid';
import { Sampler, tabulateOnSquare } from '../spectral/sampler';
import { continuousSpace, type Space } from '../spectral/space';
import { DX, DY, VALUE, WeakForm } from '../spectral/weak-form';

export class Spreading {
  private readonly space: Space;
  private readonly form: WeakForm;
  private readonly matrix: Address;
  /** For even fields and, if there is a mirror, for odd ones. */
  private readonly factors: MultifrontalLU[];
  private readonly toSites: Sampler;
  private readonly toLoads: Sampler;

  /** `mirrors` names the boundaries that are planes of symmetry. */
  constructor(
    private readonly sites: Sites,
    private readonly diffusion: number,
    mirrors: readonly string[] = [],
  ) {
    const { grid } = sites;
    const space = continuousSpace(grid.mesh, grid.degree - 1);
    const tables = tabulateOnSquare(space.basis, gaussRule(grid.degree).points);
    const cells = { count: grid.cells.count, weight: sites.weights, metric: sites.site.metric };
    this.space = space;
    this.form = new WeakForm(cells, [{ tables, unknowns: space.numbers, fluxes: 3 }]);
    this.matrix = this.form.workspace.reserve(space.perElement ** 2);
    const elements = grid.mesh.elements.map((_, element) => this.form.unknownsOf(element));
    const onMirrors = mirrors.flatMap((name) => nodesOn({ ...grid, nodes: space }, name));
    this.factors = (onMirrors.length > 0 ? [[], onMirrors] : [[]]).map(
      (fixed) => new MultifrontalLU({ size: space.size, elements, dissection: grid.dissection, fixed }),
    );
    this.toSites = new Sampler(space, [tables[VALUE]]);
    this.toLoads = new Sampler(sites.space, [transpose(tables[VALUE])]);
  }

  /** For the step B, and the velocity at the sites. False if the matrix is singular. */
  *factor(step: number, [u, v]: readonly Float64Array[]): Pausable<boolean> {
    const { form, matrix } = this;
    const { perElement } = this.space;
    form.linearise(([flux], [y]) => {
      for (let q = 0; q < u.length; q++) {
        flux[VALUE][q] = y[VALUE][q] + step * (u[q] * y[DX][q] + v[q] * y[DY][q]);
        flux[DX][q] = step * this.diffusion * y[DX][q];
        flux[DY][q] = step * this.diffusion * y[DY][q];
      }
    });
    for (const lu of this.factors) {
      const isRegular = yield* lu.factor((element) => {
        const entries = form.workspace.doubles(matrix, perElement ** 2).fill(0);
        form.addMatrix(matrix, perElement, element);
        return entries;
      });
      if (!isRegular) return false;
    }
    return true;
  }

  /** Replaces x by y in each of the rows' first columns, of which `areOdd` tells the parity. */
  carry(rows: Float64Array, stride: number, areOdd: readonly boolean[]): void {
    const { nodes, weights } = this.sites;
    const { numbers, size } = this.space;
    const [weighted, load] = [new Float64Array(nodes), new Float64Array(size)];
    for (const [column, isOdd] of areOdd.entries()) {
      for (let q = 0; q < nodes; q++) weighted[q] = weights[q] * rows[q * stride + column];
      const parts = this.toLoads.sample(weighted);
      load.fill(0);
      for (let i = 0; i < parts.length; i++) load[numbers[i]] += parts[i];
      this.factors[isOdd ? this.factors.length - 1 : 0].solve(load);
      const values = this.toSites.sample(load);
      for (let q = 0; q < nodes; q++) rows[q * stride + column] = values[q];
    }
  }
}
