// Curves that belong to the fluid, whatever Wi the rheometer is at.
import type { DifferentialFluid, Mode } from '../../fluids/differential/fluid';
import { zeros } from '../../fluids/differential/polymer';
import type { Motion } from '../../geometry/shape';
import type { Chart } from '../simulation';
import { Sample } from './sample';

/** From 0.01 to 100, at 24 points a decade. */
const DECADES = Array.from({ length: 97 }, (_, i) => 10 ** (i / 24 - 2));

/** Values this small are round-off, and would stretch a logarithmic axis. */
const positive = (value: number | undefined): number | null => (value !== undefined && value > 1e-9 ? value : null);

/** The steady viscosity against Wi and, in shear, the normal stress coefficients. */
export function flowCurve(fluid: DifferentialFluid, gradient: Motion['gradient']): Chart {
  const sample = new Sample(fluid, 'log-conformation', gradient);
  let state: Float64Array | undefined;
  const readings = DECADES.map((Wi, i) => {
    // Once the steady states have ended, the rest are not looked for.
    state = i === 0 || state ? sample.points.steadyState(Wi, state) : undefined;
    return state && sample.measure(state, Wi);
  });
  const coefficient = (label: string, measure: string, sign: number) => ({
    label,
    y: readings.map((reading, i) => positive(reading && (sign * reading[measure]) / DECADES[i])),
  });
  const series = [
    { label: sample.isSheared ? 'η/η_0' : 'η_E/η_0', y: readings.map((reading) => positive(reading?.viscosity)) },
    ...(sample.isSheared ? [coefficient('Ψ_1/(η_0 λ)', 'N1', 1), coefficient('−Ψ_2/(η_0 λ)', 'N2', -1)] : []),
  ];
  return {
    name: 'flow-curve',
    title: 'Steady flow curve',
    xAxis: { label: 'Wi', isLogarithmic: true },
    yAxis: { label: '', isLogarithmic: true },
    x: DECADES,
    series: series.filter(({ y }) => y.some((value) => value !== null)),
  };
}

/** The time in which a mode forgets a small shear strain: its law's own slope at rest. */
function linearTime({ law, time }: Mode): number {
  const [strain, stress, relaxation] = zeros(3, 3);
  strain.set([1, -1]);
  law.respond({ strain, Wi: 0, rateSquared: 0, stress, relaxation });
  return time / relaxation[0];
}

/** G′ + iG″ = iω (η_s + Σ η_k/(1 + iωλ_k)), the limit of small oscillations. */
export function linearModuli({ modes, solventViscosity }: DifferentialFluid): Chart {
  const sum = (frequency: number, power: number): number =>
    modes.reduce(
      (total, mode) =>
        total + (mode.viscosity * (frequency * linearTime(mode)) ** power) / (1 + (frequency * linearTime(mode)) ** 2),
      0,
    );
  return {
    name: 'linear-moduli',
    title: 'Small oscillations',
    xAxis: { label: 'λω', isLogarithmic: true },
    yAxis: { label: 'G λ/η_0', isLogarithmic: true },
    x: DECADES,
    series: [
      { label: 'G′', y: DECADES.map((frequency) => positive(frequency * sum(frequency, 1))) },
      { label: 'G″', y: DECADES.map((frequency) => positive(frequency * (solventViscosity + sum(frequency, 0)))) },
    ],
  };
}
