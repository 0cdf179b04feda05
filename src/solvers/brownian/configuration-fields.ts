// The settings of Brownian configuration fields, kept apart from the solver so that they load without it.
import { countElements } from '../../geometry/block-mesh';
import { isMotion } from '../../geometry/shape';
import type { ParameterTable, Values } from '../../numerics/parameter';
import type { Method, Problem } from '../simulation';
import { discretisation } from '../spectral/method';
import {
  CONTROL_VARIATES,
  chainOf,
  memoryObjection,
  refinedSampling,
  STOCHASTIC,
  type StochasticOptions,
  springObjection,
} from './settings';

const parameters = {
  ...STOCHASTIC,
  controlVariates: CONTROL_VARIATES,
  consistency: {
    type: 'number',
    label: 'Consistency',
    help: 'In a flow, a step is repeated until another pass would change the fields by less than this share. Left out, it is 0.001.',
    min: 1e-7,
    max: 1,
    step: 1e-7,
    expert: true,
  },
} as const satisfies ParameterTable;

export type FieldOptions = StochasticOptions & Values<typeof parameters>;

const FIELDS = { draft: 192, normal: 512, fine: 1024 };
const MOLECULES = { draft: 4096, normal: 16_384, fine: 65_536 };

export const fieldCount = ({ members, resolution }: StochasticOptions): number => members ?? FIELDS[resolution];
export const moleculeCount = ({ members, resolution }: StochasticOptions): number => members ?? MOLECULES[resolution];

/** In the rheometer, a field is one molecule, and so is a particle. */
export function rheometerObjection(problem: Problem<StochasticOptions>) {
  const { springs, dimension } = chainOf(problem);
  return memoryObjection(moleculeCount(problem.options), 2.1 * 8 * springs * dimension);
}

export const configurationFields: Method = {
  title: 'Brownian configuration fields',
  note: 'After Koppol, Sureshkumar and Khomami (2007), but on discontinuous spectral elements, and by the trapezoidal rule. A steady state is a time average.',
  parameters,
  equations: [
    String.raw`\mathrm d\mathbf Q_i = \big(\nabla\mathbf u^{\mathsf T}\!\cdot\mathbf Q_i - \mathbf u\cdot\nabla\mathbf Q_i\big)\,\mathrm dt`,
    String.raw`\quad + \frac{\mathbf F_{i-1} - 2\mathbf F_i + \mathbf F_{i+1}}{4\lambda_H}\,\mathrm dt`,
    String.raw`\quad + \frac{\mathrm d\mathbf W_{i+1} - \mathrm d\mathbf W_i}{\sqrt{2\lambda_H}}`,
  ],
  objection(posed) {
    const problem = posed as Problem<FieldOptions>;
    const { domain, Re, options } = problem;
    const refusal = springObjection(problem, 'configuration-fields');
    if (refusal) return refusal;
    if (isMotion(domain)) {
      return options.consistency === undefined
        ? rheometerObjection(problem)
        : {
            path: 'method.consistency',
            message: 'has no effect in the rheometer, whose motion is prescribed. Leave it out.',
          };
    }
    const { blocks, degree } = discretisation(domain, Re, options);
    const { springs, dimension } = chainOf(problem);
    // Two time levels, the ghosts, and a group's work space.
    return memoryObjection(fieldCount(options), 2.3 * 8 * countElements(blocks) * degree ** 2 * springs * dimension);
  },
  refined(posed, steps) {
    const problem = posed as Problem<FieldOptions>;
    return refinedSampling(problem, steps, (isMotion(problem.domain) ? moleculeCount : fieldCount)(problem.options));
  },
  async start(problem, crew) {
    const { startFields } = await import('./start');
    return startFields(problem as Problem<FieldOptions>, crew);
  },
};
