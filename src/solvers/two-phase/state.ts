// All that a step needs from the last, as named views of one array. Pressure is in units of ρU².
import type { Pair, PhaseGrid } from './grid';

const NUMBERS = [
  'time',
  'steps',
  /** Of the nodal projection, in all those steps. */
  'iterations',
  'inletPressure',
  /** Into the chamber. */
  'supplyRate',
  /** The most cells that the surface has moved since φ was last a distance. */
  'travel',
  /** The volume of liquid that has left through the open sides. */
  'departed',
  /** The volume at the start, and what the inlet has added to it. */
  'supplied',
  /** All three are 0 until a drop has pinched off. */
  'pinchOffTime',
  'pinchOffSpeed',
  'pinchOffVolume',
] as const;

const ARRAYS = 12;

export class PhaseState {
  readonly velocity: Pair<Float64Array>;
  /** φ, in cells. It is positive in the liquid. */
  readonly level: Float64Array;
  /** At the corners of the cells. */
  readonly pressure: Float64Array;
  /** The polymer's stress over its viscosity: xx, xy, yy and θθ. */
  readonly strain: readonly Float64Array[];
  /** Du/Dt in the last step. */
  readonly acceleration: Pair<Float64Array>;
  /** The part of that which pressure and surface tension gave. */
  readonly push: Pair<Float64Array>;
  readonly numbers: Record<(typeof NUMBERS)[number], number>;

  constructor(
    { size }: PhaseGrid,
    private readonly values: Float64Array = new Float64Array(ARRAYS * size + NUMBERS.length),
  ) {
    let taken = NUMBERS.length;
    const next = () => values.subarray(taken, (taken += size));
    this.velocity = [next(), next()];
    this.level = next();
    this.pressure = next();
    this.strain = [next(), next(), next(), next()];
    this.acceleration = [next(), next()];
    this.push = [next(), next()];
    this.numbers = Object.fromEntries(NUMBERS.map((name, i) => [name, values[i]])) as PhaseState['numbers'];
  }

  load(values: Float64Array): void {
    this.values.set(values);
    for (const [i, name] of NUMBERS.entries()) this.numbers[name] = values[i];
  }

  save(): Float64Array {
    for (const [i, name] of NUMBERS.entries()) this.values[i] = this.numbers[name];
    return this.values.slice();
  }
}
