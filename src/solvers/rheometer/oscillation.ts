// Oscillation at the rate cos ωt, and so at the strain (sin ωt)/ω. Over the last whole cycle, with
// σ the stress that `viscosity` reads,
//
//   σ = Σ a_k cos kωt + b_k sin kωt,     G′ = ω b₁,     G″ = ω a₁,     I₃/I₁ = |a₃ + ib₃|/|a₁ + ib₁|.
import type { Measures, Motion } from '../../geometry/shape';
import type { Chart, Result } from '../simulation';

const timeOf = ({ time = 0 }: Result): number => time;

/** Nothing until a whole cycle has passed. */
export function harmonics(
  history: readonly Result[],
  frequency: number,
  { ux, uy, vx, vy }: Motion['gradient'],
): Measures {
  const period = (2 * Math.PI) / frequency;
  const start = timeOf(history[history.length - 1]) - period;
  // What a Newtonian fluid would read, so that moduli from extension and shear agree.
  const newtonian = ux === 0 ? uy + vx : 2 * (ux - vy);
  if (start < timeOf(history[0]) || newtonian === 0) return {};
  const coefficient = (wave: (phase: number) => number, k: number): number => {
    const integrand = (result: Result): number => result.measures.viscosity * wave(k * frequency * timeOf(result));
    let sum = 0;
    for (let i = history.length - 1; timeOf(history[i]) > start; i--) {
      const [from, to] = [history[i - 1], history[i]];
      const length = timeOf(to) - Math.max(start, timeOf(from));
      sum +=
        length * (integrand(to) + ((integrand(from) - integrand(to)) * length) / (2 * (timeOf(to) - timeOf(from))));
    }
    return (2 * sum) / period / newtonian;
  };
  const [[a1, b1], [a3, b3]] = [1, 3].map((k) => [coefficient(Math.cos, k), coefficient(Math.sin, k)]);
  return {
    storageModulus: frequency * b1,
    lossModulus: frequency * a1,
    thirdHarmonic: Math.hypot(a3, b3) / Math.hypot(a1, b1),
  };
}

/** The stress against the strain and against its rate, over the last cycle. */
export function lissajous(history: readonly Result[], frequency: number): Chart[] {
  const start = (history.length > 0 ? timeOf(history[history.length - 1]) : 0) - (2 * Math.PI) / frequency;
  const cycle = history.slice(
    Math.max(
      0,
      history.findLastIndex((result) => timeOf(result) <= start),
    ),
  );
  const against = (name: string, label: string, x: (phase: number) => number): Chart => ({
    name: `lissajous-${name}`,
    title: `Stress against ${name}`,
    xAxis: { label },
    yAxis: { label: 'σ/(η·rate)' },
    x: cycle.map((result) => x(frequency * timeOf(result))),
    series: [{ label: 'σ', y: cycle.map(({ measures }) => measures.viscosity) }],
  });
  return [against('strain', 'γ', (phase) => Math.sin(phase) / frequency), against('rate', 'cos ωt', Math.cos)];
}
