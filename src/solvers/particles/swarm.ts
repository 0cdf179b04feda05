// All the particles of a flow, as the flow sees them.
import { type ChainScales, scalesOf } from '../../fluids/brownian/chain-scales';
import { fullSpanOf } from '../../fluids/brownian/spring-shapes';
import { polymerViscosityOf } from '../../fluids/differential/fluid';
import type { Pausable } from '../../numerics/pausable';
import { chainOf, type StochasticOptions } from '../brownian/settings';
import type { StressedFlow } from '../closures/stressed-flow';
import type { Crew } from '../crew/crew';
import { Team } from '../crew/team';
import type { Health, Molecules, Problem } from '../simulation';
import type { CellMesh } from './cell-mesh';
import { censusOf, GROUPS } from './census';
import { linksOf, OPEN } from './currents';
import { ParticlesJob, type ParticlesOrder, type ParticlesReply, type ParticlesSetup } from './particles-job';
import { stageOf } from './stage';

const SHOWN = 2048;
/** A drawn particle is never dropped, so most of those on stage must be left undrawn. */
const SHOWN_SHARE = 0.2;
/** With fewer particles than this, other threads would cost more than they save. */
const WORTH_SHARING = 10_000;

function setupOf(problem: Problem<StochasticOptions>, { grid, shape }: StressedFlow, mesh: CellMesh): ParticlesSetup {
  const { divisions, corners, volumes, mirrored, space } = mesh;
  const links = linksOf(grid, shape);
  const perCell = censusOf(problem).members / (GROUPS * mesh.cells);
  const stage = stageOf(grid, links, divisions, shape.focus);
  const inlets = grid.faces
    .filter((_, face) => links[face] === OPEN)
    .map(({ element, side, beyond }) => {
      const end = shape.boundaries[beyond as string];
      return { element, side, shear: end.type === 'developed' ? { x: 1, y: 2 }[end.along] : 0 };
    });
  return {
    seed: problem.seed,
    hasControl: problem.options.controlVariates ?? false,
    perCell,
    shown: Math.min(SHOWN / GROUPS, Math.ceil(SHOWN_SHARE * perCell * stage.areas.filter((area) => area > 0).length)),
    degree: grid.degree,
    outline: [grid.outline.x, grid.outline.y],
    links,
    inlets,
    stage,
    divisions,
    vertices: space.size,
    numbers: space.numbers,
    corners,
    volumes,
    mirrored,
  };
}

export class Swarm {
  private readonly team: Team<ParticlesSetup, ParticlesOrder, ParticlesReply>;
  private replies: ParticlesReply[] = [];

  constructor(
    public problem: Problem<StochasticOptions>,
    flow: StressedFlow,
    mesh: CellMesh,
    crew?: Crew,
  ) {
    const isLarge = censusOf(problem).members >= WORTH_SHARING;
    this.team = new Team('particles', ParticlesJob, setupOf(problem, flow, mesh), GROUPS, isLarge ? crew : undefined);
  }

  /** Cells gain and drop particles, so this is what the last step left. */
  get size(): Pick<Health, 'unknowns' | 'members'> {
    const members = this.replies.reduce((sum, { count }) => sum + count, 0);
    return { members, unknowns: members * (2 + chainOf(this.problem).dimension) };
  }

  get pending(): Promise<unknown> | undefined {
    return this.team.pending;
  }

  get scales(): ChainScales {
    const { problem } = this;
    return scalesOf(chainOf(problem), problem.Wi, polymerViscosityOf(problem.fluid));
  }

  /** Gives each group's moments. */
  *advance(order: Omit<ParticlesOrder, 'chain' | 'scales' | 'polymerViscosity'>): Pausable<Float64Array[]> {
    const { problem, scales } = this;
    const polymerViscosity = polymerViscosityOf(problem.fluid);
    this.replies = yield* this.team.run({ ...order, chain: chainOf(problem), scales, polymerViscosity });
    return this.replies.map(({ moments }) => moments);
  }

  molecules(): Molecules | undefined {
    const { replies, scales } = this;
    if (replies.length === 0) return undefined;
    const chain = chainOf(this.problem);
    const each = replies[0].places.length / 2;
    const [places, shapes] = [2, 6].map((width) => new Float32Array(width * each * GROUPS));
    const unit = Math.sqrt(chain.dimension * scales.restingSpan);
    for (const [group, { places: own, connectors }] of replies.entries()) {
      places.set(own, 2 * each * group);
      for (let i = 0; i < connectors.length; i++) {
        const first = 6 * (each * group + Math.floor(i / 3)) + (i % 3);
        shapes[first + 3] = connectors[i] / (2 * unit);
        shapes[first] = -shapes[first + 3];
      }
    }
    return { places, beads: 2, shapes, fullSpan: fullSpanOf(chain, scales) };
  }
}
