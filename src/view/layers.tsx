import { useFrame, useThree } from '@react-three/fiber';
import { useEffect, useMemo } from 'react';
import type { FieldName } from '../lab/types';
import { coilEllipse } from './ellipse';
import { type Appearance, FieldSurface } from './field-surface';
import { type LayerProps, ORDER, useDisposable, useRedraw, useStrokes } from './layer-hooks';
import { RevolvedWalls } from './revolved-walls';
import { TracerCloud } from './tracer-cloud';

export function FieldLayer({
  feed,
  isRevolved,
  field,
  appearance,
}: LayerProps & { field: FieldName; appearance: Appearance }) {
  const surface = useDisposable(() => new FieldSurface());
  useEffect(() => surface.setAppearance(appearance), [surface, appearance]);
  useRedraw(
    feed,
    ({ mesh }) => [mesh, isRevolved],
    ({ mesh }) => surface.setMesh(mesh, isRevolved),
  );
  useRedraw(
    feed,
    ({ fields }) => [fields, field, isRevolved],
    ({ fields, streamRange }) =>
      surface.setValues({ value: fields[field], stream: fields.streamFunction }, streamRange),
  );
  return <primitive object={surface} />;
}

export function RevolvedLayer({ feed }: LayerProps) {
  const walls = useDisposable(() => new RevolvedWalls());
  useRedraw(
    feed,
    ({ mesh }) => [mesh],
    ({ mesh }) => walls.setMesh(mesh),
  );
  return <primitive object={walls} />;
}

const EDGE_STYLES = {
  cellEdges: { width: 1, opacity: 0.6, order: ORDER.mesh },
  wallEdges: { width: 2.5, opacity: 1, order: ORDER.walls },
};

export function EdgeLayer({ edges, ...layer }: LayerProps & { edges: keyof typeof EDGE_STYLES }) {
  const { width, opacity, order } = EDGE_STYLES[edges];
  const strokes = useStrokes(width, order, layer);
  useRedraw(
    layer.feed,
    ({ mesh }) => [mesh],
    ({ mesh }) => {
      const { positions, mirrored, [edges]: pairs } = mesh;
      strokes.redraw(pairs.length, () => {
        for (let i = 0; i < pairs.length; i += 2) {
          const a = 2 * pairs[i];
          const b = 2 * pairs[i + 1];
          for (const sign of mirrored ? [1, -1] : [1]) {
            strokes.segment(positions[a], sign * positions[a + 1], positions[b], sign * positions[b + 1], opacity);
          }
        }
      });
    },
  );
  return <primitive object={strokes} />;
}

/** In pixels: the least distance between ellipses, and the most that one's long semi-axis takes of it. */
const ELLIPSE_SPACING = 34;
const ELLIPSE_ROOM = 0.56;
const ELLIPSE_SEGMENTS = 20;

export function EllipseLayer(layer: LayerProps) {
  const { feed, visible, perPixel } = layer;
  const strokes = useStrokes(1.4, ORDER.ellipses, layer);
  useRedraw(
    feed,
    ({ fields }) => [fields, visible],
    ({ fields, lookup }) => {
      // Steps of √2 keep the lattice still while the zoom changes a little.
      const spacing = Math.SQRT2 ** Math.ceil(2 * Math.log2(ELLIPSE_SPACING * perPixel));
      const span = (from: number, to: number): number[] =>
        Array.from(
          { length: Math.ceil((to - from) / spacing) + 2 },
          (_, i) => (Math.floor(from / spacing) + i) * spacing,
        );
      const columns = span(visible.left, visible.right);
      const rows = span(visible.bottom, visible.top);
      const drawAt = (x: number, y: number): void => {
        const { major, minor, angle } = coilEllipse(
          lookup.read(fields.conformationXX),
          lookup.read(fields.conformationXY, -1),
          lookup.read(fields.conformationYY),
        );
        // The shape is true. The size saturates, since a coil can stretch tenfold.
        const scale = (ELLIPSE_ROOM * spacing) / (major + 2);
        const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
        let fromX = x + major * cos;
        let fromY = y + major * sin;
        for (let k = 1; k <= ELLIPSE_SEGMENTS; k++) {
          const along = major * Math.cos((2 * Math.PI * k) / ELLIPSE_SEGMENTS);
          const across = minor * Math.sin((2 * Math.PI * k) / ELLIPSE_SEGMENTS);
          const toX = x + along * cos - across * sin;
          const toY = y + along * sin + across * cos;
          strokes.segment(fromX, fromY, toX, toY, 0.95);
          fromX = toX;
          fromY = toY;
        }
      };
      strokes.redraw(columns.length * rows.length * ELLIPSE_SEGMENTS, () => {
        for (const y of rows) for (const x of columns) if (lookup.moveTo(x, y)) drawAt(x, y);
      });
    },
  );
  return <primitive object={strokes} />;
}

const PIXELS_PER_TRACER = 750;
const MOST_TRACERS = 1500;
/** A second is one unit of the flow's time, unless U would then move outside these speeds on screen. */
const PIXELS_PER_SECOND = { least: 70, most: 300 };
/** After a stall, tracers fall behind rather than leap. */
const LONGEST_STEP_SECONDS = 0.07;

export function TracerLayer({
  seed,
  isStill,
  isFrozen,
  ...layer
}: LayerProps & { seed: number; isStill: boolean; isFrozen: boolean }) {
  const { feed, visible, perPixel } = layer;
  const strokes = useStrokes(1.6, ORDER.tracers, layer);
  const count = useThree(({ size }) =>
    Math.min(MOST_TRACERS, Math.ceil((size.width * size.height) / PIXELS_PER_TRACER)),
  );
  const cloud = useMemo(() => new TracerCloud(count, seed), [count, seed]);
  const pace = Math.max(PIXELS_PER_SECOND.least * perPixel, Math.min(1, PIXELS_PER_SECOND.most * perPixel));
  useRedraw(
    feed,
    ({ fields }) => [isStill && fields, visible, seed],
    (picture) => {
      if (!isStill) return;
      const snapshot = new TracerCloud(count, seed);
      snapshot.advance(picture, visible, 0, pace);
      snapshot.draw(strokes);
    },
  );
  useFrame(({ invalidate }, seconds) => {
    if (isStill || !feed.current) return;
    cloud.advance(feed.current, visible, isFrozen ? 0 : Math.min(seconds, LONGEST_STEP_SECONDS), pace);
    cloud.draw(strokes);
    if (!isFrozen) invalidate();
  });
  return <primitive object={strokes} />;
}
