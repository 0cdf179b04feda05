import { useFrame } from '@react-three/fiber';
import { useEffect, useRef, useState } from 'react';
import type { Box, Painted } from '../lab/types';
import type { PictureFeed } from './picture-feed';
import { Strokes } from './strokes';

/** What every layer is given. */
export interface LayerProps {
  feed: PictureFeed;
  /** The part of the flow on screen, and a pixel's length in it. */
  visible: Box;
  perPixel: number;
  ink: string;
  isRevolved: boolean;
}

/** Later layers are drawn over earlier ones. */
export const ORDER = {
  mesh: 1,
  dye: 2,
  tracers: 3,
  ellipses: 4,
  walls: 5,
  molecules: 6,
  chains: 6.5,
  casing: 7,
  marks: 8,
};

/** Something that holds GPU memory for as long as the component lives. */
export function useDisposable<T extends { dispose(): void }>(create: () => T): T {
  const [held] = useState(create);
  useEffect(() => () => held.dispose(), [held]);
  return held;
}

export function useStrokes(width: number, order: number, { ink, perPixel, isRevolved }: LayerProps): Strokes {
  const strokes = useDisposable(() => new Strokes(width, order));
  useEffect(() => strokes.style(ink, perPixel, isRevolved), [strokes, ink, perPixel, isRevolved]);
  return strokes;
}

/** Calls `draw` just before rendering, whenever one of the things that `inputsOf` lists has changed. */
export function useRedraw(
  feed: PictureFeed,
  inputsOf: (picture: Painted) => unknown[],
  draw: (picture: Painted) => void,
): void {
  const drawn = useRef<unknown[]>([]);
  useFrame(() => {
    const picture = feed.current;
    if (!picture) return;
    const inputs = inputsOf(picture);
    if (inputs.every((input, i) => input === drawn.current[i])) return;
    drawn.current = inputs;
    draw(picture);
  });
}
