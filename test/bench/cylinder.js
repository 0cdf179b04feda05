import { hasFreeFem, interleaved, runFreeFem, runInside, runLab } from './processes.js';
import { table, targetTable } from './tables.js';

const PUBLISHED_DRAG = 117.775;
/** Gives at least ten times the elements, which the benchmark checks. */
const TENFOLD_REFINEMENT = 3.6;

export function benchCylinder() {
  console.error('Timing the cylinder…');
  const { draft, normal, warm, peer, finerPeer } = interleaved(7, {
    draft: () => runLab('cylinder', { 'method.resolution': 'draft' }),
    normal: () => runLab('cylinder'),
    warm: () => runInside('warm', 'cylinder', '0.55', '0.6'),
    ...(hasFreeFem ? { peer: () => runFreeFem(), finerPeer: () => runFreeFem('-m', '1.5') } : {}),
  });
  const { large } = interleaved(3, { large: () => runLab('cylinder', { 'method.refinement': TENFOLD_REFINEMENT }) });
  const { stages, luRate, kernelRate } = runInside('profile');

  const runs = Object.entries({
    '`draft`, cold': draft,
    '`normal`, cold': normal,
    '`normal`, warm step from Wi = 0.55': warm,
    [`\`normal\` with ${large.elements} elements for ${normal.elements}, cold`]: large,
    ...(hasFreeFem ? { 'FreeFEM, default mesh': peer, 'FreeFEM, `-m 1.5`': finerPeer } : {}),
  }).map(([name, { seconds, unknowns, drag, megabytes }]) => [
    name,
    unknowns,
    `${(100 * Math.abs(drag / PUBLISHED_DRAG - 1)).toFixed(4)}%`,
    seconds.toFixed(3),
    megabytes?.toFixed(0) ?? '',
  ]);
  const targets = targetTable([
    {
      name: '`draft` against FreeFEM’s default, times faster',
      value: peer && peer.seconds / draft.seconds,
      atLeast: 3,
    },
    {
      name: '`normal` against FreeFEM’s `-m 1.5`, times faster',
      value: finerPeer && finerPeer.seconds / normal.seconds,
      atLeast: 3,
    },
    {
      name: 'Warm step against FreeFEM’s default, times faster',
      value: peer && peer.seconds / warm.seconds,
      atLeast: 15,
    },
    { name: 'Peak memory at `normal`, MB', value: normal.megabytes, atMost: 250 },
    { name: 'Large mesh: growth in elements', value: large.elements / normal.elements, atLeast: 10 },
    { name: 'Large mesh: growth in time', value: large.seconds / normal.seconds, atMost: 35 },
    { name: 'Large mesh: growth in memory', value: large.megabytes / normal.megabytes, atMost: 15 },
  ]);
  const total = Object.values(stages).reduce((sum, milliseconds) => sum + milliseconds, 0);
  const text = [
    '### The cylinder at Wi = 0.6',
    ...(hasFreeFem
      ? []
      : ['FreeFEM is absent, so nothing is compared with it. On Debian: `apt-get install freefem++ libfreefem++`.']),
    table(['Run', 'Unknowns', 'Drag error', 'Seconds', 'Peak MB'], runs),
    targets.text,
    table(
      ['Stage of a cold `normal` solve', 'ms', 'Share'],
      Object.entries(stages).map(([name, ms]) => [name, ms.toFixed(0), `${((100 * ms) / total).toFixed(0)}%`]),
    ),
    `The LU runs at ${luRate.toFixed(1)} GFLOP/s, ${((100 * luRate) / kernelRate).toFixed(0)}% of the product kernel’s peak of ${kernelRate.toFixed(1)}.`,
  ].join('\n\n');
  return { text, isMet: targets.isMet };
}
