// Resolved chains, coloured from end to end, with a spot wherever two rods cross. A lone chain whose rods are too small
// to see is shown again, enlarged, in a lens.
import { interpolateTurbo } from 'd3-scale-chromatic';
import type { Box, Chains, Point } from '../lab/types';
import { Capsules } from './capsules';
import { type LayerProps, ORDER, useDisposable, useRedraw } from './layer-hooks';
import { screenColour } from './strokes';

/** A dark line inside a light one shows on any colour of the field. */
const [DARK, LIGHT, RIM, FLAG] = ['#10141b', '#ffffff', '#7d8796', '#ff3fa4'].map(screenColour);
/** The map's two ends are too dark for the casing. */
const COLOURS = Array.from({ length: 128 }, (_, i) => screenColour(interpolateTurbo(0.12 + (0.76 * i) / 127)));
/** In pixels. */
const [SMALLEST_ROD, BEADED_ROD, LENS_MARGIN] = [2.5, 9, 12];
/** The lens's radius, over the shorter side of the pane. */
const LENS_SHARE = 0.3;

const pointsOf = (values: ArrayLike<number>): Point[] =>
  Array.from({ length: values.length / 2 }, (_, i) => [values[2 * i], values[2 * i + 1]]);

/** `rod` is a rod's length in the flow, as drawn. */
function drawChains(
  capsules: Capsules,
  chains: Point[][],
  crossings: Point[],
  rod: number,
  perPixel: number,
  isOnField: boolean,
): void {
  const radius = Math.max(1.5, Math.min(3.5, (0.16 * rod) / perPixel));
  const beadRadius = rod / perPixel > BEADED_ROD ? 1.5 * radius : 0;
  for (const place of crossings) capsules.put(place, place, radius + 8, LIGHT);
  for (const place of crossings) capsules.put(place, place, radius + 6.5, FLAG);
  for (const [extra, casing] of (
    [
      [2.2, LIGHT],
      [1.2, DARK],
      [0, undefined],
    ] as const
  ).slice(isOnField ? 0 : 2)) {
    for (const beads of chains) {
      for (const [i, bead] of beads.entries()) {
        const colour = casing ?? COLOURS[Math.round((i * (COLOURS.length - 1)) / (beads.length - 1))];
        const next = beads[i + 1];
        // A rod across a periodic join has its ends at both sides of the picture.
        if (next && Math.abs(next[0] - bead[0]) < 1.5 * rod) capsules.put(bead, next, radius + extra, colour);
        if (beadRadius > 0) capsules.put(bead, bead, beadRadius + extra, colour);
      }
    }
  }
}

function drawLens(
  capsules: Capsules,
  beads: Point[],
  crossings: Point[],
  rod: number,
  visible: Box,
  perPixel: number,
): void {
  const radius = LENS_SHARE * Math.min(visible.right - visible.left, visible.top - visible.bottom);
  const inset = radius + LENS_MARGIN * perPixel;
  const centre: Point = [visible.right - inset, visible.top - inset];
  const middle = [0, 1].map((axis) => {
    const values = beads.map((bead) => bead[axis]);
    return (Math.min(...values) + Math.max(...values)) / 2;
  });
  const away = ([x, y]: Point): number => Math.hypot(x - middle[0], y - middle[1]);
  const reach = Math.max(...beads.map(away));
  const scale = (0.9 * radius) / reach;
  if (scale < 1.2) return;
  const enlarged = ([x, y]: Point): Point => [centre[0] + scale * (x - middle[0]), centre[1] + scale * (y - middle[1])];
  capsules.put(centre, centre, radius / perPixel + 2, LIGHT);
  capsules.put(centre, centre, radius / perPixel + 0.5, RIM);
  capsules.put(centre, centre, radius / perPixel - 1, DARK);
  const within = crossings.filter((place) => away(place) <= reach);
  drawChains(capsules, [beads.map(enlarged)], within.map(enlarged), scale * rod, perPixel, false);
}

function draw(
  capsules: Capsules,
  { counts, positions, crossings, rodLength }: Chains,
  visible: Box,
  perPixel: number,
): void {
  const beads = pointsOf(positions);
  const chains = counts.map((count) => beads.splice(0, count));
  const flags = pointsOf(crossings);
  drawChains(capsules, chains, flags, rodLength, perPixel, true);
  if (chains.length === 1 && rodLength < SMALLEST_ROD * perPixel)
    drawLens(capsules, chains[0], flags, rodLength, visible, perPixel);
}

export function ChainLayer({ feed, visible, perPixel }: LayerProps) {
  const capsules = useDisposable(() => new Capsules(ORDER.chains));
  useRedraw(
    feed,
    ({ chains }) => [chains, chains && visible, chains && perPixel],
    ({ chains }) => capsules.redraw(perPixel, () => chains && draw(capsules, chains, visible, perPixel)),
  );
  return <primitive object={capsules} />;
}
