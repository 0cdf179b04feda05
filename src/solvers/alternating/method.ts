// The settings of Knezevic and Süli's alternating directions, kept apart from the solver so that they load without it.
import { isMotion } from '../../geometry/shape';
import type { Objection, ParameterTable } from '../../numerics/parameter';
import { shiftResolution, shiftTimeStep } from '../common-parameters';
import { dumbbellObjection, EXPANSION, FOKKER_PLANCK } from '../density/settings';
import type { Method, Problem } from '../simulation';
import { refinedMesh } from '../spectral/method';
import { type AlternatingOptions, sizeObjection } from './sizing';

export type { AlternatingOptions } from './sizing';

const parameters = {
  ...EXPANSION,
  alternation: {
    type: 'choice',
    label: 'Configuration step',
    help: 'Method I takes the velocity gradient explicitly and needs short steps. Method II solves for it at every point. Automatic takes I wherever it is stable.',
    choices: ['automatic', 'I', 'II'],
    default: 'automatic',
  },
  richardson: {
    type: 'switch',
    label: 'Second order in time',
    help: 'Extrapolates from whole and half steps. Turned off, the steps are the paper’s, of first order.',
    default: true,
    expert: true,
  },
  maxwellian: {
    type: 'switch',
    label: 'Always weight by √M',
    help: 'The paper expands ψ/√M, which fails far from rest. Turned off, a broader weight takes over there.',
    default: false,
    expert: true,
  },
} as const satisfies ParameterTable;

function objection(problem: Problem<AlternatingOptions>): Objection | undefined {
  return dumbbellObjection(problem, 'alternating-direction', [2, 3]) ?? sizeObjection(problem);
}

/** Sizes that were set by hand grow by this factor with each step of refinement. */
const GROWTH = 1.25;

function refinedAlternating({ domain, options }: Problem<AlternatingOptions>, steps: number) {
  const { resolution, beyond } = shiftResolution(options.resolution, steps);
  // Automatic sizes follow the named resolutions only.
  if (beyond !== 0 && (options.radial === undefined || options.angular === undefined)) return undefined;
  const [radial, angular] = [options.radial, options.angular].map(
    (count) => count && (steps > 0 ? Math.ceil : Math.floor)(count * GROWTH ** steps),
  );
  return {
    ...(isMotion(domain) ? { resolution } : refinedMesh(domain, options, steps)),
    radial,
    angular,
    timeStep: shiftTimeStep(options.timeStep, steps),
  };
}

export const alternatingDirection: Method = {
  title: 'Alternating directions',
  note: 'After Knezevic and Süli (2009), but discontinuous Galerkin transport at Gauss points stands in for their continuous elements, and a circular tube for their square duct. On the ball only the harmonics even in z are kept, as our flows need no others. The second-order step, and the broader weight far from rest, are ours and can be turned off.',
  parameters,
  holds: 'density',
  equations: [...FOKKER_PLANCK, String.raw`\hat\psi = \psi/\sqrt M,\quad M \propto (1 - q^2/b)^{b/2}`],
  objection: (problem) => objection(problem as Problem<AlternatingOptions>),
  refined: (problem, steps) => refinedAlternating(problem as Problem<AlternatingOptions>, steps),
  async start(problem, crew) {
    const [{ startDensity }, { alternatingDensity }] = await Promise.all([
      import('../density/start'),
      import('./density-method'),
    ]);
    return startDensity(() => alternatingDensity, problem as Problem<AlternatingOptions>, crew);
  },
};
