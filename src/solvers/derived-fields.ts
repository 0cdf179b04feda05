// Every field of a Frame, from the few that a solver holds.
import type { Tensors } from '../fluids/differential/evolution';
import type { Polymer } from '../fluids/differential/polymer';
import { FIELDS, HIDDEN_FIELDS } from './fields';
import type { Frame, Reading } from './simulation';

export type FieldValues = Record<keyof Reading, Float64Array>;

type Kinematics = Pick<FieldValues, 'velocityX' | 'velocityY' | 'pressure' | 'vorticity' | 'streamFunction'>;

export function deriveFields(kinematics: Kinematics, polymer: Polymer, state: Tensors, Wi: number): FieldValues {
  const { velocityX: u, velocityY: v } = kinematics;
  const [stressXX, stressXY, stressYY, stressZZ] = polymer.stress(state, u.length, Wi);
  const [xx, xy, yy, zz] = polymer.conformation(state, u.length, Wi);
  return {
    ...kinematics,
    // Without the logarithm, c can be indefinite.
    stretch: xx.map((value, q) => Math.sqrt(Math.max(0, value + yy[q] + zz[q]) / 3)),
    speed: u.map((value, q) => Math.sqrt(value * value + v[q] * v[q])),
    stressXX,
    stressXY,
    stressYY,
    stressZZ,
    N1: stressXX.map((value, q) => value - stressYY[q]),
    conformationXX: xx,
    conformationXY: xy,
    conformationYY: yy,
  };
}

function mapFields<T>(
  values: FieldValues,
  convert: (samples: Float64Array, name: keyof Reading) => T,
): Record<keyof Reading, T> {
  const entries = Object.entries(values).map(([name, samples]) => [name, convert(samples, name as keyof Reading)]);
  return Object.fromEntries(entries) as Record<keyof Reading, T>;
}

/** Between its nodes, the exponential of a rough polynomial can pass what single precision holds. */
const LARGEST = 1e30;

function toSingle(samples: Float64Array): Float32Array {
  const single = new Float32Array(samples.length);
  for (let q = 0; q < samples.length; q++)
    single[q] = Math.abs(samples[q]) < LARGEST ? samples[q] : Math.sign(samples[q] || 1) * LARGEST;
  return single;
}

export const toFrameFields = (values: FieldValues): Frame['fields'] => mapFields(values, toSingle);

const parityOf = (name: keyof Reading): number =>
  name in FIELDS ? FIELDS[name as keyof typeof FIELDS].parity : HIDDEN_FIELDS[name as keyof typeof HIDDEN_FIELDS];

/** The first point's values, or those of its mirror image. */
export const toReading = (values: FieldValues, isImage = false): Reading =>
  mapFields(values, ([value], name) => (isImage ? parityOf(name) * value : value));
