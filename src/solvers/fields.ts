// The fields that a Frame carries. Signs and scales are in docs/conventions.md.

export interface FieldDescriptor {
  label: string;
  /** A subscript follows an underscore. */
  symbol: string;
  /** What the values are multiples of; empty for a pure number. */
  unit: string;
  /** How to read the values. */
  hint?: string;
  /** Drawn with a colour map that diverges about zero. */
  signed: boolean;
  /** −1 if the field changes sign in the mirror image about y = 0. */
  parity: 1 | -1;
  /** Drawn as light and dark bands, as between crossed polarisers. */
  hasFringes?: boolean;
}

const STRESS = 'ηU/L';

export const FIELDS = {
  stretch: { label: 'Polymer stretch', symbol: '√(tr c/3)', unit: 'the size at rest', signed: false, parity: 1 },
  speed: { label: 'Speed', symbol: '|u|', unit: 'U', signed: false, parity: 1 },
  velocityX: { label: 'Velocity along x', symbol: 'u', unit: 'U', signed: true, parity: 1 },
  velocityY: { label: 'Velocity along y', symbol: 'v', unit: 'U', signed: true, parity: -1 },
  pressure: { label: 'Pressure', symbol: 'p', unit: STRESS, signed: true, parity: 1 },
  vorticity: { label: 'Vorticity', symbol: 'ω', unit: 'U/L', signed: true, parity: -1 },
  stressXX: { label: 'Polymer stress xx', symbol: 'τ_xx', unit: STRESS, signed: true, parity: 1 },
  stressXY: { label: 'Polymer stress xy', symbol: 'τ_xy', unit: STRESS, signed: true, parity: -1 },
  stressYY: { label: 'Polymer stress yy', symbol: 'τ_yy', unit: STRESS, signed: true, parity: 1 },
  stressZZ: { label: 'Polymer stress across the plane', symbol: 'τ_zz', unit: STRESS, signed: true, parity: 1 },
  N1: { label: 'Normal stress difference', symbol: 'N_1 = τ_xx − τ_yy', unit: STRESS, signed: true, parity: 1 },
  flowType: {
    label: 'Flow type',
    symbol: 'χ',
    unit: '',
    hint: '−1 rotation, 0 shear, 1 extension',
    signed: true,
    parity: 1,
  },
  localWi: { label: 'Local Wi', symbol: 'λγ̇', unit: '', signed: false, parity: 1 },
  birefringence: {
    label: 'Birefringence',
    symbol: 'Δτ',
    unit: STRESS,
    signed: false,
    parity: 1,
    hasFringes: true,
  },
} as const satisfies Record<string, FieldDescriptor>;

export type FieldName = keyof typeof FIELDS;

/** Fields that layers are drawn from, with their parities. `gradientXY` is ∂u/∂y. */
const HIDDEN_FIELDS = {
  streamFunction: -1,
  conformationXX: 1,
  conformationXY: -1,
  conformationYY: 1,
  gradientXX: 1,
  gradientXY: -1,
  gradientYX: -1,
  gradientYY: 1,
} as const;

export type HiddenFieldName = keyof typeof HIDDEN_FIELDS;

export type AnyFieldName = FieldName | HiddenFieldName;

export const parityOf = (name: AnyFieldName): number =>
  name in FIELDS ? FIELDS[name as FieldName].parity : HIDDEN_FIELDS[name as HiddenFieldName];
