// Makes a fluid model of a law, by adding what all polymers share: a solvent and a table of modes.
import type { Descriptor, NumberParameter, ParameterTable, Row, RowsParameter, Values } from '../../numerics/parameter';
import type { Molecule } from '../molecule';
import type { FluidModel, PolymerLaw } from './fluid';

export const BETA = {
  type: 'number',
  label: 'Solvent share',
  symbol: 'β',
  help: 'The solvent’s share of the zero-shear viscosity. At 1 the polymer exerts no stress.',
  min: 0,
  max: 1,
  step: 0.01,
  default: 0.59,
} as const satisfies NumberParameter;

export const DIMENSION = {
  type: 'number',
  label: 'Dimension',
  symbol: 'd',
  help: 'Whether the dumbbells lie in the plane of the flow or in space.',
  min: 2,
  max: 3,
  step: 1,
  integer: true,
  default: 3,
  expert: true,
} as const satisfies NumberParameter;

const MOST_MODES = 8;

/** A mode may have its own value of any of the law's numbers. */
function modeTable(parameters: ParameterTable): RowsParameter {
  const own = Object.entries(parameters).flatMap(([key, parameter]) =>
    parameter.type === 'number' && !parameter.integer ? [[key, { ...parameter, default: undefined }] as const] : [],
  );
  const column = { type: 'number', min: 0.001, max: 1000, step: 0.01, default: 1 } as const;
  return {
    type: 'rows',
    label: 'Modes',
    help: 'A sum of modes. Left out, there is one.',
    expert: true,
    mostRows: MOST_MODES,
    columns: {
      weight: {
        ...column,
        label: 'Weight',
        symbol: 'η_k',
        help: 'The modes share the polymer’s viscosity in proportion to these.',
      },
      time: { ...column, label: 'Time', symbol: 'λ_k/λ', help: 'The mode’s relaxation time over the λ of Wi.' },
      ...Object.fromEntries(own),
    },
  };
}

interface LawDescriptor<Table extends ParameterTable> extends Descriptor<Table> {
  law(values: Values<Table>): PolymerLaw;
  isFlat?(values: Values<Table>): boolean;
  beta?: NumberParameter;
  /** Of which one mode of the law is the exact kinetic theory. */
  molecule?: Molecule;
}

export const HOOKEAN_STRESS = String.raw`\boldsymbol\tau = \frac{1-\beta}{\mathrm{Wi}}\,(\mathbf c - \mathbf I)`;
/** The upper-convected derivative of c, times Wi. */
export const CONVECTED = String.raw`\mathrm{Wi}\,\overset{\triangledown}{\mathbf c}`;

export function polymerModel<Table extends ParameterTable>(descriptor: LawDescriptor<Table>): FluidModel {
  const { title, note, parameters, equations, beta = BETA } = descriptor;
  return {
    title,
    note,
    parameters: { beta, ...parameters, modes: modeTable(parameters) },
    equations: [String.raw`\boldsymbol\sigma = -p\,\mathbf I + 2\beta\,\mathbf D + \boldsymbol\tau`, ...equations],
    fluid(values) {
      const solventViscosity = values.beta as number;
      const rows = (values.modes as readonly Row[] | undefined) ?? [{}];
      const total = rows.reduce((sum, { weight = 1 }) => sum + weight, 0);
      return {
        solventViscosity,
        isFlat: descriptor.isFlat?.(values as Values<Table>),
        molecule: rows.length === 1 && (rows[0].time ?? 1) === 1 ? descriptor.molecule : undefined,
        modes: rows.map(({ weight = 1, time = 1, ...own }) => ({
          viscosity: ((1 - solventViscosity) * weight) / total,
          time,
          law: descriptor.law({ ...values, ...own } as Values<Table>),
        })),
      };
    },
  };
}
