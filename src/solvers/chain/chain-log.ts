// What is measured of the chains, now and over the run so far.

import type { BeadChains } from '../../fluids/brownian/bead-chains';
import { averageOf } from '../../numerics/arrays';
import type { Chart, Measures, Result } from '../simulation';

/** The sums and extremes that a state carries. */
export const LOGGED = ['peakExtension', 'holdUpTime', 'mostCrossings', 'passages', 'rodError'] as const;
export type ChainLog = Record<(typeof LOGGED)[number], number>;

/** The furthest that two beads are apart, over the chain's full length. */
function extensionOf(x: Float64Array, rodLength: number): number {
  let most = 0;
  for (let i = 0; i < x.length; i += 3)
    for (let j = 0; j < i; j += 3) most = Math.max(most, (x[i] - x[j]) ** 2 + (x[i + 1] - x[j + 1]) ** 2);
  return Math.sqrt(most) / (rodLength * (x.length / 3 - 1));
}

function someBead(x: Float64Array, test: (x: number, y: number) => boolean): boolean {
  for (let i = 0; i < x.length; i += 3) if (test(x[i], x[i + 1])) return true;
  return false;
}

export const hasLeft = (x: Float64Array, isInBox: (x: number, y: number) => boolean): boolean => !someBead(x, isInBox);

/** Adds a step of this length, within which `crossed` pairs of rods were seen to cross. */
export function logStep(log: ChainLog, chains: BeadChains, length: number, crossed: number): void {
  const { model, surroundings, rods, pairs, x } = chains;
  const each = chains.each();
  const isHeld = each.map((own) =>
    Number(someBead(own, (px, py) => surroundings.distance(px, py, 0) < model.rodLength)),
  );
  log.peakExtension = Math.max(log.peakExtension, ...each.map((own) => extensionOf(own, model.rodLength)));
  log.holdUpTime += length * averageOf(isHeld);
  log.mostCrossings = Math.max(log.mostCrossings, crossed, pairs.crossings(x).length / 2);
  log.rodError = Math.max(log.rodError, rods.align(x));
}

export function measuresOf(log: ChainLog, chains: BeadChains, forces: Float64Array): Measures {
  const each = chains.each();
  const sumAlongX = (vector: Float64Array): number =>
    vector.reduce((sum, value, i) => (i % 3 === 0 ? sum + value : sum), 0);
  return {
    extension: averageOf(each.map((own) => extensionOf(own, chains.model.rodLength))),
    crossings: chains.pairs.crossings(chains.x).length / 2,
    position: (3 * sumAlongX(each[0])) / each[0].length,
    forceOnFluid: sumAlongX(forces),
    ...log,
  };
}

/** It follows the first passage, as far as the first chain moves on. */
export function passageChart(history: readonly Result[]): Chart[] {
  let furthest = -Infinity;
  const way = history
    .map(({ measures }) => measures)
    .filter(({ position, passages }) => passages === 0 && position > furthest && (furthest = position) > -Infinity);
  if (way.length < 2) return [];
  return [
    {
      name: 'passage',
      title: 'Extension along the way',
      xAxis: { label: 'x' },
      yAxis: { label: 'Share of full length' },
      x: way.map(({ position }) => position),
      series: [{ label: 'extension', y: way.map(({ extension }) => extension) }],
    },
  ];
}
