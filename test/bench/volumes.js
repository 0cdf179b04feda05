import { fileURLToPath } from 'node:url';
import { exists, interleaved, runInside, runLab, timed } from './processes.js';
import { table, targetTable } from './tables.js';

const CAVITY = {
  geometry: { kind: 'cavity', lid: 'uniform' },
  fluid: { model: 'newtonian' },
  flow: { Wi: 0, Re: 100 },
  method: { flow: 'finite-volume', cells: 128 },
  time: { mode: 'transient', end: 4 },
};

function againstGerris() {
  const peer = timed('gerris2D', fileURLToPath(new URL('cavity.gfs', import.meta.url)));
  // The columns are t, x, y, z, two pressures, u and v.
  const rows = peer.stdout
    .split('\n')
    .filter((line) => /^\d/.test(line))
    .map((line) => line.trim().split(/\s+/).map(Number))
    .map(([, x, y, , , , u, v]) => [x, y, u, v]);
  const points = JSON.stringify(rows.map(([x, y]) => [x + 0.5, y + 0.5]));
  const velocitiesBy = (method) => runInside('velocitiesAt', JSON.stringify({ ...CAVITY, method }), points);
  const exact = velocitiesBy({ resolution: 'fine' }).flat();
  const errorOf = (velocities) => Math.max(...velocities.flat().map((value, i) => Math.abs(value - exact[i])));
  const { own } = interleaved(3, { own: () => runLab('cylinder', CAVITY) });
  return [
    { name: 'This lab', seconds: own.seconds, error: errorOf(velocitiesBy(CAVITY.method)) },
    { name: 'Gerris', seconds: peer.seconds, error: errorOf(rows.map((row) => row.slice(2))) },
  ];
}

const spreadOf = (values) => Math.max(...values) / Math.min(...values);

export function benchVolumes() {
  console.error('Timing the finite-volume core…');
  const grids = Object.values(
    interleaved(
      3,
      Object.fromEntries(
        [20, 40, 80].map((cells) => [cells, () => runInside('volumeSteps', `${cells}`, `${8000 / cells}`)]),
      ),
    ),
  );
  const cavity = exists('gerris2D') ? againstGerris() : undefined;
  const targets = targetTable([
    { name: 'Growth in cells', value: grids[2].cells / grids[0].cells, atLeast: 15.5 },
    {
      name: 'Cycles of a pressure solve, most over least',
      value: spreadOf(grids.map((grid) => grid.pressureCycles)),
      atMost: 1.5,
    },
    {
      name: 'Cycles of a viscous solve, most over least',
      value: spreadOf(grids.map((grid) => grid.viscousCycles)),
      atMost: 1.5,
    },
    {
      name: 'Time for a cell and a step, most over least',
      value: spreadOf(grids.map(({ seconds, cells }) => seconds / cells)),
      atMost: 1.5,
    },
    { name: 'Peak memory on the largest grid, MB', value: grids[2].megabytes, atMost: 500 },
    {
      name: 'The cavity against Gerris, times faster',
      value: cavity && cavity[1].seconds / cavity[0].seconds,
      atLeast: 4,
    },
    { name: 'Gerris’s error over ours', value: cavity && cavity[1].error / cavity[0].error, atLeast: 1 },
  ]);
  const text = [
    '### Finite volumes',
    'Oldroyd-B starts past the cylinder at Wi = 0.3 and Re = 1. A solve lowers its residual by 1e-8.',
    table(
      ['Cells', 'Pressure cycles', 'Viscous cycles', 'ns for a cell and a step'],
      grids.map((grid) => [
        grid.cells,
        grid.pressureCycles,
        grid.viscousCycles,
        ((1e9 * grid.seconds) / grid.cells).toFixed(0),
      ]),
    ),
    ...(cavity
      ? [
          'The Newtonian cavity at Re = 100, on 128 by 128 cells, to t = 4. The error is the largest of the velocity at 11 points, from the spectral core at `fine`.',
          table(
            ['Solver', 'Seconds', 'Error'],
            cavity.map(({ name, seconds, error }) => [name, seconds.toFixed(2), error.toExponential(1)]),
          ),
        ]
      : ['Gerris is absent, so nothing is compared with it. On Debian: `apt-get install gerris`.']),
    targets.text,
  ].join('\n\n');
  return { text, isMet: targets.isMet };
}
