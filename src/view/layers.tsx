import { useEffect } from 'react';
import type { Point } from '../lab/types';
import { coilEllipse } from './ellipse';
import { type Appearance, FieldSurface } from './field-surface';
import { type LayerProps, ORDER, useDisposable, useRedraw, useStrokes } from './layer-hooks';
import { RevolvedWalls } from './revolved-walls';

export function FieldLayer({ feed, isRevolved, appearance }: LayerProps & { appearance: Appearance }) {
  const surface = useDisposable(() => new FieldSurface());
  useEffect(() => surface.setAppearance(appearance), [surface, appearance]);
  useRedraw(
    feed,
    ({ mesh }) => [mesh, isRevolved],
    ({ mesh }) => surface.setMesh(mesh, isRevolved),
  );
  useRedraw(
    feed,
    ({ fields, values }) => [fields, values, isRevolved],
    ({ fields, values, streamRange }) =>
      surface.setValues({ value: values, stream: fields.streamFunction }, streamRange),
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
  surfaceEdges: { width: 1.5, opacity: 1, order: ORDER.walls },
};

export function EdgeLayer({ edges, ...layer }: LayerProps & { edges: keyof typeof EDGE_STYLES }) {
  const { width, opacity, order } = EDGE_STYLES[edges];
  const strokes = useStrokes(width, order, layer);
  useRedraw(
    layer.feed,
    ({ mesh }) => [mesh],
    ({ mesh }) => {
      const { positions, mirrored, [edges]: pairs = [] } = mesh;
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

const MARK_STYLES = {
  casing: { width: 4.5, ink: '#10141a' },
  marks: { width: 2, ink: '#ffffff' },
};

/** Lines through the flow. A light one is drawn over its dark casing, to show on any colour. */
export function MarkLayer({
  lines,
  part,
  ...layer
}: LayerProps & { lines: readonly (readonly Point[])[]; part: keyof typeof MARK_STYLES }) {
  const { width, ink } = MARK_STYLES[part];
  const strokes = useStrokes(width, ORDER[part], { ...layer, ink });
  useRedraw(
    layer.feed,
    () => [lines],
    () =>
      strokes.redraw(lines.flat().length, () => {
        for (const line of lines) for (let i = 1; i < line.length; i++) strokes.segment(...line[i - 1], ...line[i], 1);
      }),
  );
  return <primitive object={strokes} />;
}
