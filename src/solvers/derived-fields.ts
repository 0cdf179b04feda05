// Every field of a Frame, from the few that a solver holds.
import type { Tensors } from '../fluids/differential/evolution';
import type { Polymer } from '../fluids/differential/polymer';
import { parityOf } from './fields';
import type { Frame, Reading } from './simulation';

export type FieldValues = Record<keyof Reading, Float64Array>;

/** Gives τ and c from a solver's polymer unknowns. */
export type PolymerReader = Pick<Polymer, 'stress' | 'conformation'>;

type Gradient = Pick<FieldValues, `gradient${'XX' | 'XY' | 'YX' | 'YY'}`>;
export type Kinematics = Gradient & Pick<FieldValues, 'velocityX' | 'velocityY' | 'pressure' | 'streamFunction'>;

/** Rates far below this are round-off, which would give still fluid any flow type at all. */
const STILL = 1e-4;

function rateFields(gradient: Gradient, Wi: number): Pick<FieldValues, 'vorticity' | 'flowType' | 'localWi'> {
  const { gradientXX: ux, gradientXY: uy, gradientYX: vx, gradientYY: vy } = gradient;
  const [vorticity, flowType, localWi] = [0, 1, 2].map(() => new Float64Array(ux.length));
  for (let q = 0; q < ux.length; q++) {
    // Whatever the plane does not conserve is stretching across it.
    const rate = Math.sqrt(2 * (ux[q] ** 2 + vy[q] ** 2 + (ux[q] + vy[q]) ** 2) + (uy[q] + vx[q]) ** 2);
    vorticity[q] = vx[q] - uy[q];
    const spin = Math.abs(vorticity[q]);
    flowType[q] = (rate - spin) / Math.max(rate + spin, STILL);
    localWi[q] = Wi * rate;
  }
  return { vorticity, flowType, localWi };
}

export function deriveFields(kinematics: Kinematics, polymer: PolymerReader, state: Tensors, Wi: number): FieldValues {
  const { velocityX: u, velocityY: v } = kinematics;
  const [stressXX, stressXY, stressYY, stressZZ] = polymer.stress(state, u.length, Wi);
  const [xx, xy, yy, zz] = polymer.conformation(state, u.length, Wi);
  const N1 = stressXX.map((value, q) => value - stressYY[q]);
  return {
    ...kinematics,
    ...rateFields(kinematics, Wi),
    // Without the logarithm, c can be indefinite.
    stretch: xx.map((value, q) => Math.sqrt(Math.max(0, value + yy[q] + zz[q]) / 3)),
    speed: u.map((value, q) => Math.sqrt(value * value + v[q] * v[q])),
    stressXX,
    stressXY,
    stressYY,
    stressZZ,
    N1,
    birefringence: N1.map((value, q) => Math.sqrt(value * value + 4 * stressXY[q] ** 2)),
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

/** (above − below)/step, field by field. */
export function differenceQuotient(
  above: Record<keyof Reading, ArrayLike<number>>,
  below: Record<keyof Reading, ArrayLike<number>>,
  step: number,
): Frame['fields'] {
  return mapFields(above as FieldValues, (values, name) => {
    const other = below[name];
    const quotient = new Float64Array(values.length);
    for (let q = 0; q < values.length; q++) quotient[q] = (values[q] - other[q]) / step;
    return toSingle(quotient);
  });
}

/** The first point's values, or those of its mirror image. */
export const toReading = (values: FieldValues, isImage = false): Reading =>
  mapFields(values, ([value], name) => (isImage ? parityOf(name) * value : value));
