// The settings of the hybrid method, and the size of mesh that they give.
import type { Shape } from '../../geometry/shape';
import type { ParameterTable, Values } from '../../numerics/parameter';
import { FORMULATION, RESOLUTION } from '../common-parameters';
import type { Problem } from '../simulation';

const SCHEMES = ['lax', 'ldb', 'lda', 'psi'] as const;
export type Scheme = (typeof SCHEMES)[number];

const COUNT = { type: 'number', min: 2, max: 200, step: 1, integer: true, expert: true } as const;

export const HYBRID = {
  resolution: RESOLUTION,
  update: {
    type: 'choice',
    label: 'Nodal update',
    help: 'Consistent shares flux and source over the same triangle. Inconsistent takes the source on the node’s dual cell. CT3 blends triangle and dual cell.',
    choices: ['consistent', 'inconsistent', 'ct3'],
    default: 'consistent',
  },
  scheme: {
    type: 'choice',
    label: 'Distribution',
    help: 'How a triangle shares its residual. Lax gives each corner about a third. LDB, LDA and the positive PSI give only to those downstream.',
    choices: SCHEMES,
    default: 'lax',
  },
  sourceScheme: {
    type: 'choice',
    label: 'For the source',
    help: 'Another distribution for the source than for the flux.',
    choices: ['same', ...SCHEMES],
    default: 'same',
    only: { key: 'update', values: ['consistent'] },
  },
  mesh: {
    type: 'choice',
    label: 'Mesh',
    help: 'In the sink flow, the seed can scatter the vertices.',
    choices: ['structured', 'unstructured'],
    default: 'structured',
  },
  polymer: {
    ...FORMULATION,
    help: 'The conformation is the paper’s stress, rescaled. Its logarithm cannot lose positive definiteness.',
    default: 'conformation',
    expert: true,
  },
  integral: {
    type: 'choice',
    label: 'Flux integral',
    help: 'Round each triangle, or over its area.',
    choices: ['boundary', 'area'],
    default: 'boundary',
    expert: true,
  },
  upwind: {
    type: 'choice',
    label: 'Upwind by',
    help: 'On a moving mesh: the velocity of the fluid, as in the paper, or that relative to the mesh.',
    choices: ['fluid', 'relative'],
    default: 'fluid',
    expert: true,
  },
  radial: { ...COUNT, label: 'Radial elements', help: 'Overrides the resolution’s.' },
  axial: { ...COUNT, label: 'Axial elements', help: 'In half of a filament. Overrides the resolution’s.' },
} as const satisfies ParameterTable;

export type HybridOptions = Values<typeof HYBRID>;
export type HybridProblem = Problem<HybridOptions>;

/** Of quadrilaterals, each of which is two elements. */
export interface Counts {
  radial: number;
  axial: number;
}

const SINK_COUNTS = { draft: 5, normal: 10, fine: 20 };
const FILAMENT_COUNTS = {
  draft: { radial: 6, axial: 16 },
  normal: { radial: 10, axial: 28 },
  fine: { radial: 16, axial: 44 },
};

export function countsOf({ domain, options }: HybridProblem): Counts {
  const side = SINK_COUNTS[options.resolution];
  const usual = (domain as Shape).bridge ? FILAMENT_COUNTS[options.resolution] : { radial: side, axial: side };
  return { radial: options.radial ?? usual.radial, axial: options.axial ?? usual.axial };
}

export const sourceSchemeOf = ({ update, scheme, sourceScheme }: HybridOptions): Scheme =>
  update === 'consistent' && sourceScheme !== 'same' ? sourceScheme : scheme;

/** The Wi of the mode that relaxes soonest. Infinite if none has a time of its own. */
export const shortestTimeOf = ({ fluid, Wi }: HybridProblem): number =>
  Wi > 0 ? Wi * Math.min(...fluid.modes.map(({ time }) => time)) : Infinity;
