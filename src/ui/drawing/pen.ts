// What a press on the picture does, with each drawing tool.
import { drawn, moved, wallAt } from '../../lab/drawing/walls';
import type { Point } from '../../lab/types';
import type { Drag, Pen } from '../gestures';
import { useLab } from '../store';
import { beginGesture, type Gesture, type Subject, select, useDrawing, wallsOf } from './drawing-store';

/** A wall can be taken hold of from this far, which suits a finger. */
const REACH_PIXELS = 8;

const dragOf = (gesture: Gesture, move: Drag['move']): Drag => ({
  move,
  finish: () => gesture.finish(),
  cancel: () => gesture.cancel(),
});

export function penFor(subject: Subject, perPixel: number): Pen {
  const { area } = subject;
  const reach = REACH_PIXELS * perPixel;
  /** The wall that a press would drag. Freehand walls must be able to start on others, and lines anywhere. */
  const heldAt = (point: Point): number => {
    const { tool } = useDrawing.getState();
    const isFree = tool === 'stroke' || tool === 'erase' || (tool === 'move' && useLab.getState().tool === 'line');
    return isFree ? -1 : wallAt(wallsOf(useLab.getState()), point, tool === 'move' ? reach : 0);
  };

  function drag(index: number, from: Point): Drag {
    const gesture = beginGesture(subject, true);
    const { walls } = gesture;
    select(index);
    return dragOf(gesture, (to) =>
      gesture.show(walls.with(index, moved(walls[index], [to[0] - from[0], to[1] - from[1]], area))),
    );
  }

  function rub(from: Point): Drag {
    const gesture = beginGesture(subject, true);
    let [{ walls }, last] = [gesture, from];
    const move = (to: Point): void => {
      // A quick hand leaps over thin walls between two events.
      const steps = Math.ceil(Math.hypot(to[0] - last[0], to[1] - last[1]) / reach) || 1;
      for (let n = 1; n <= steps; n++) {
        const [x, y] = last.map((start, axis) => start + (n / steps) * (to[axis] - start));
        const index = wallAt(walls, [x, y], reach);
        if (index < 0) continue;
        walls = walls.toSpliced(index, 1);
        gesture.show(walls);
      }
      last = to;
    };
    select(undefined);
    move(from);
    return dragOf(gesture, move);
  }

  return {
    cursorAt: (point) => (heldAt(point) >= 0 ? 'move' : useDrawing.getState().tool === 'erase' ? 'pointer' : ''),
    press(point, isKey) {
      const { tool } = useDrawing.getState();
      const held = isKey ? -1 : heldAt(point);
      if (held >= 0) return drag(held, point);
      if (tool === 'erase') return rub(point);
      if (tool === 'move') {
        select(undefined);
        return undefined;
      }
      const gesture = beginGesture(subject, false);
      const trail: Point[] = [];
      const move = (to: Point): void => {
        trail.push(to);
        gesture.show([...gesture.walls, drawn(tool, trail, area)]);
      };
      move(point);
      select(gesture.walls.length);
      return dragOf(gesture, move);
    },
  };
}
