// The layers that the flow carries along.
import { useFrame } from '@react-three/fiber';
import { useCallback, useMemo } from 'react';
import type { Box, Picture, Point } from '../lab/types';
import { DyeLines } from './dye-lines';
import { type LayerProps, ORDER, useRedraw, useStrokes } from './layer-hooks';
import type { Strokes } from './strokes';
import { TracerCloud } from './tracer-cloud';

export interface Motion {
  /** Nothing moves, for people who ask for less motion. */
  isStill: boolean;
  /** Time is paused. */
  isFrozen: boolean;
}

interface Carried {
  /** `pace` is the flow's time that passes in a second. */
  advance(picture: Picture, view: Box, seconds: number, pace: number): void;
  draw(strokes: Strokes): void;
}

/** A second is one unit of the flow's time, unless U would then move outside these speeds on screen. */
const PIXELS_PER_SECOND = { least: 70, most: 300 };
/** After a stall, things fall behind rather than leap. */
export const LONGEST_STEP_SECONDS = 0.07;

export const paceAt = (perPixel: number): number =>
  Math.max(PIXELS_PER_SECOND.least * perPixel, Math.min(1, PIXELS_PER_SECOND.most * perPixel));

function useCarried(
  create: () => Carried,
  strokes: Strokes,
  { feed, visible, perPixel, isStill, isFrozen }: LayerProps & Motion,
): void {
  const carried = useMemo(() => create(), [create]);
  const pace = paceAt(perPixel);
  useRedraw(
    feed,
    ({ fields }) => [isStill && fields, visible, create],
    (picture) => {
      if (!isStill) return;
      const snapshot = create();
      snapshot.advance(picture, visible, 0, pace);
      snapshot.draw(strokes);
    },
  );
  useFrame(({ invalidate }, seconds) => {
    if (isStill || !feed.current) return;
    carried.advance(feed.current, visible, isFrozen ? 0 : Math.min(seconds, LONGEST_STEP_SECONDS), pace);
    carried.draw(strokes);
    if (!isFrozen) invalidate();
  });
}

const PIXELS_PER_TRACER = 750;
const MOST_TRACERS = 1500;

export function TracerLayer({ seed, ...layer }: LayerProps & Motion & { seed: number }) {
  const strokes = useStrokes(1.6, ORDER.tracers, layer);
  const { visible, perPixel } = layer;
  const pixels = ((visible.right - visible.left) * (visible.top - visible.bottom)) / perPixel ** 2;
  const count = Math.min(MOST_TRACERS, Math.round(pixels / PIXELS_PER_TRACER / 50 + 0.5) * 50);
  useCarried(
    useCallback(() => new TracerCloud(count, seed), [count, seed]),
    strokes,
    layer,
  );
  return <primitive object={strokes} />;
}

/** It is in none of the colour maps. */
const DYE_INK = '#ff3fa4';

export function DyeLayer({ source, ...layer }: LayerProps & Motion & { source: readonly Point[] | undefined }) {
  const strokes = useStrokes(2.8, ORDER.dye, { ...layer, ink: DYE_INK });
  useCarried(
    useCallback(() => new DyeLines(source), [source]),
    strokes,
    layer,
  );
  return <primitive object={strokes} />;
}
