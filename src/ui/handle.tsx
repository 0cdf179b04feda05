// A point on the picture that can be dragged, or moved with the arrow keys.
import { type ReactNode, useRef } from 'react';
import type { Camera, Point } from '../lab/types';
import { type Size, toScreen } from '../view/viewport';
import { ARROWS, pointAt } from './gestures';

export interface Lens {
  camera: Camera;
  size: Size;
}

interface HandleProps extends Lens {
  at: Point;
  label: string;
  kind: 'shape' | 'point';
  onDrag: (to: Point) => void;
  /** Takes over the arrow keys, with the direction in the flow. */
  onNudge?: (direction: Point) => void;
  onHold?: (isHeld: boolean) => void;
  children?: ReactNode;
}

const KEY_PIXELS = 8;

export function Handle({ at, label, kind, camera, size, onDrag, onNudge, onHold, children }: HandleProps) {
  const [left, top] = toScreen(at, camera, size);
  /** From the pointer's place in the window to the handle's in the pane. */
  const offset = useRef<Point>(undefined);
  const isInSight =
    left > -KEY_PIXELS && top > -KEY_PIXELS && left < size.width + KEY_PIXELS && top < size.height + KEY_PIXELS;
  return (
    <button
      type="button"
      className={kind === 'shape' ? 'shape-handle' : 'probe-marker'}
      style={{ left, top }}
      tabIndex={isInSight ? 0 : -1}
      aria-label={`${label}. Drag it, or use the arrow keys.`}
      onPointerDown={({ currentTarget, pointerId, clientX, clientY }) => {
        currentTarget.setPointerCapture(pointerId);
        offset.current = [left - clientX, top - clientY];
        onHold?.(true);
      }}
      onPointerMove={({ clientX, clientY }) => {
        if (offset.current) onDrag(pointAt([clientX + offset.current[0], clientY + offset.current[1]], camera, size));
      }}
      onLostPointerCapture={() => {
        offset.current = undefined;
        onHold?.(false);
      }}
      onKeyDown={(event) => {
        const arrow = ARROWS[event.key];
        if (!arrow) return;
        event.preventDefault();
        if (onNudge) onNudge([-arrow[0], arrow[1]]);
        else onDrag(pointAt([left - KEY_PIXELS * arrow[0], top - KEY_PIXELS * arrow[1]], camera, size));
      }}
    >
      {children}
    </button>
  );
}
