// What a piece of melt remembers, against age in reptation times.
import type { Chart } from '../simulation';

/** The fields are youngest first. The last reaches back for ever, and has no density to draw. */
export function memoryCharts(fields: readonly { from: number; to: number; memory: number }[]): Chart[] {
  const bounded = fields.slice(0, -1).filter(({ from, to }) => to > from);
  if (bounded.length === 0) return [];
  const xAxis = { label: 'Age/τ_d', isLogarithmic: true };
  const chart = (x: number[], y: number[]) => ({
    xAxis,
    x,
    series: [
      { label: 'In this flow', y },
      { label: 'At rest', y: x.map((age) => Math.exp(-age)) },
    ],
  });
  let surviving = 1;
  return [
    {
      name: 'memory',
      title: 'Memory against age',
      yAxis: { label: 'μ τ_d' },
      ...chart(
        bounded.map(({ from, to }) => (from + to) / 2),
        bounded.map(({ from, to, memory }) => memory / (to - from)),
      ),
    },
    {
      name: 'survival',
      title: 'Share of the tubes that are older',
      yAxis: { label: 'Share' },
      ...chart(
        bounded.map(({ to }) => to),
        bounded.map(({ memory }) => (surviving -= memory)),
      ),
    },
  ];
}
