// Nodal values along the axis and over a body on it, as in Gerritsma and Phillips (2000, figures 7
// to 11). A node that two elements share appears twice, which shows the jumps in stress and pressure.
import type { Chart } from '../simulation';
import { COMPONENTS } from './stokes-element';
import type { StokesSystem } from './stokes-system';

interface Sample {
  x: number;
  /** Null off the axis. */
  mass: number | null;
  pressure: number;
  stress: number[];
}

function samplesOf(system: StokesSystem, state: Float64Array): Sample[] {
  const { grid, shape, cells } = system;
  const sides = grid.faces
    .filter(
      ({ beyond }) => typeof beyond === 'string' && (beyond === 'body' || shape.boundaries[beyond].type === 'symmetry'),
    )
    .map(({ element: e, side }) => {
      const { element } = cells[e];
      const values = system.valuesIn(cells[e], state);
      // Anticlockwise in an element above the axis is downstream.
      return Array.from(grid.nodes.sideNodes[side], (node) => ({
        x: element.x[node],
        mass: element.y[node] === 0 ? element.mass[node] : null,
        pressure: element.pressureAt(node, values),
        stress: element.stressAt(node, values),
      }));
    });
  return sides.sort(([a], [b]) => a.x - b.x).flat();
}

export function axisCharts(system: StokesSystem, state: Float64Array): Chart[] {
  const samples = samplesOf(system, state);
  const outletPressure = samples.at(-1)?.pressure ?? 0;
  const along = { xAxis: { label: 'x' }, x: samples.map(({ x }) => x) };
  const where = 'body' in system.shape.boundaries ? 'along the axis and the body' : 'along the axis';
  return [
    {
      ...along,
      name: 'axis-stress',
      title: `Viscous stress ${where}`,
      yAxis: { label: 'τ' },
      series: COMPONENTS.map((name, c) => ({ label: `τ_${name}`, y: samples.map(({ stress }) => stress[c]) })),
    },
    {
      ...along,
      name: 'axis-pressure',
      title: `Pressure ${where}`,
      yAxis: { label: 'p − p_outlet' },
      series: [{ label: 'p', y: samples.map(({ pressure }) => pressure - outletPressure) }],
    },
    {
      ...along,
      name: 'axis-mass',
      title: 'Weights of the nodes on the axis',
      yAxis: { label: 'm' },
      series: [{ label: 'm', y: samples.map(({ mass }) => mass) }],
    },
  ];
}
