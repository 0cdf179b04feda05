import { jacobiLobattoRule } from '../../numerics/jacobi';
import { nodeLine } from '../../solvers/jacobi/node-line';
import { readScenario } from '../scenario';
import { Session } from '../session';
import { type Check, type Comparison, measureOf } from './check';

const paper = 'gerritsma-2000';
const BASES = ['jacobi', 'legendre'] as const;
const fluid = { model: 'newtonian' };

/** In a tube of radius 2 and length 8. */
const DRAG = { expected: 5.947381, source: 'Gerritsma and Phillips 2000, table I, N = 16 and 18' };
/** From degree 12 on: the printed digits on the upright five elements, and less on any reasonable mesh. */
const CONVERGED = { upright: 2e-6, anyMesh: 1e-4 };
/** The paper's meshes are not given, so a low degree is held to about the paper's own error there. */
const UNCONVERGED = [
  { degree: 6, share: 3e-3 },
  { degree: 8, share: 1.5e-3 },
];

const FOURTH_RULE = {
  points: [-1, -0.50778763, 0.13230082, 0.70882014, 1],
  weights: [1 / 75, 0.28965669, 0.73600437, 0.79433894, 1 / 6],
};
const EIGHT_DECIMALS = 1e-8;
/** For identities of one rule, and for a solution that lies in the discrete space. */
const ROUND_OFF = { rule: 1e-12, solve: 1e-10 };

function* rule(): Iterable<Comparison> {
  for (const part of ['points', 'weights'] as const) {
    for (const [j, actual] of jacobiLobattoRule(4)[part].entries()) {
      const source = 'computed independently from Gerritsma and Phillips 2000, section 3';
      yield {
        quantity: `${part}[${j}] at N = 4`,
        expected: FOURTH_RULE[part][j],
        actual,
        tolerance: EIGHT_DECIMALS,
        source,
      };
    }
  }
  for (const N of [4, 7, 14]) {
    const { weights, derivative } = nodeLine('jacobi', N);
    const identities: [string, number, number][] = [
      ['sum of the weights', 2, weights.reduce((sum, weight) => sum + weight)],
      ['D_00', (-N * (N + 2)) / 6, derivative.entries[0]],
      ['D_NN', (N * (N + 2) - 1) / 4, derivative.entries[(N + 1) ** 2 - 1]],
    ];
    for (const [name, expected, actual] of identities) {
      const source = 'exact: Gerritsma and Phillips 2000, equations 15 and 21';
      yield { quantity: `${name} at N = ${N}`, expected, actual, tolerance: ROUND_OFF.rule, source };
    }
  }
}

/** The lab's pipe has mean speed 1, so its flow is halved to give u = 1 − r². */
async function* pipe(): AsyncIterable<Comparison> {
  const exact = { tolerance: ROUND_OFF.solve, source: 'exact: Poiseuille flow' };
  for (const basis of BASES) {
    const geometry = { kind: 'channel', axisymmetric: true, periodic: false };
    const simulation = await new Session().follow(readScenario({ geometry, fluid, method: { flow: 'jacobi', basis } }));
    const outcome = simulation.advance(Infinity);
    const gradient = outcome.status === 'converged' ? -outcome.result.measures.pressureGradient / 2 : null;
    yield { quantity: `dp/dz, ${basis}`, expected: -4, actual: gradient, ...exact };
    simulation.frame();
    for (const r of [0, 0.02, 0.6]) {
      const reading = simulation.probe([0.3, r]);
      const actual = reading ? reading.velocityX / 2 : null;
      yield { quantity: `u at r = ${r}, ${basis}`, expected: 1 - r * r, actual, ...exact };
    }
  }
}

interface DragCase {
  degree: number;
  tolerance: number;
  /** Left out for the graded mesh. */
  skew?: number;
}

async function* drag(cases: readonly DragCase[]): AsyncIterable<Comparison> {
  for (const { degree, tolerance, skew } of cases) {
    for (const basis of BASES) {
      const method = { flow: 'jacobi', basis, degree, mesh: skew === undefined ? 'graded' : 'five-element', skew };
      const actual = await measureOf(new Session(), { geometry: { kind: 'sphere', length: 8 }, fluid, method }, 'drag');
      const mesh = skew === undefined ? 'graded mesh' : `skew ${skew}`;
      yield { quantity: `drag at N = ${degree}, ${mesh}, ${basis}`, ...DRAG, actual, tolerance };
    }
  }
}

const lowDegrees = (skew: number): DragCase[] =>
  UNCONVERGED.map(({ degree, share }) => ({ degree, skew, tolerance: share * DRAG.expected }));

const upright = (degree: number): DragCase => ({ degree, skew: 0, tolerance: CONVERGED.upright });

export const GERRITSMA_CHECKS: readonly Check[] = [
  { name: 'jacobi-rule', paper, quick: true, run: rule },
  { name: 'jacobi-pipe', paper, quick: true, run: pipe },
  { name: 'jacobi-sphere', paper, quick: true, run: () => drag([...lowDegrees(0), upright(12)]) },
  {
    name: 'jacobi-sphere-skew',
    paper,
    quick: true,
    run: () => drag([...lowDegrees(1), { degree: 12, skew: 1, tolerance: CONVERGED.anyMesh }]),
  },
  {
    name: 'jacobi-sphere-high-degree',
    paper,
    quick: false,
    run: () => drag([...[14, 16, 18].map(upright), { degree: 12, tolerance: CONVERGED.anyMesh }]),
  },
];
