// Over the picture: the wall in hand with its handles, and any that the flow has not taken up.
import { Fragment, type Ref, useEffect, useImperativeHandle, useRef } from 'react';
import { centreOf, type Grip, gripsOf, KEY_STEP, moved } from '../../lab/drawing/walls';
import { isSame } from '../../lab/scenario';
import type { Point } from '../../lab/types';
import { toScreen, visibleBox } from '../../view/viewport';
import { ARROWS, type Pen } from '../gestures';
import { Handle, type Lens } from '../handle';
import { useLab } from '../store';
import { beginGesture, commit, erase, type Gesture, select, useDrawing, wallsOf } from './drawing-store';
import { penFor } from './pen';
import { useWalls } from './use-walls';
import { WallShape } from './wall-shape';
import './drawing.css';

const OUTLINE_PIXELS = 2;
const STAND_OFF_PIXELS = 13;
/** In the flow's units. */
const FURTHEST_PULL = 1;

const off = ([x, y]: Point, [dx, dy]: Point, by: number): Point => [x + by * dx, y + by * dy];

/** One that is only just out of sight is kept in it, since walls often cross the channel's sides. */
function placeOf({ at, outward }: Grip, { camera, size }: Lens): Point {
  const standOff = (STAND_OFF_PIXELS * camera.width) / size.width;
  const [x, y] = off(at, outward, standOff);
  const { bottom, top } = visibleBox(camera, size);
  const inSight = Math.max(bottom + standOff, Math.min(top - standOff, y));
  return [x, Math.abs(inSight - y) < FURTHEST_PULL ? inSight : y];
}

function Grips({ index, ...lens }: Lens & { index: number }) {
  const { subject, walls, nameOf } = useWalls();
  const held = useRef<{ gesture: Gesture; grip: Grip; from: Point }>(undefined);
  useEffect(() => () => held.current?.gesture.cancel(), []);
  return gripsOf(walls[index], subject.area).map((grip) => (
    <Handle
      key={grip.label}
      kind="shape"
      label={`${nameOf(index)}: ${grip.label}`}
      {...lens}
      at={placeOf(grip, lens)}
      onHold={(isHeld) => {
        held.current?.gesture.finish();
        held.current = isHeld ? { gesture: beginGesture(subject, true), grip, from: placeOf(grip, lens) } : undefined;
      }}
      onDrag={(to) => {
        if (!held.current) return;
        const { gesture, grip: taken, from } = held.current;
        gesture.show(gesture.walls.with(index, taken.draggedTo(off(taken.at, off(to, from, -1), 1))));
      }}
      onNudge={(direction) => commit(walls.with(index, grip.draggedTo(off(grip.at, direction, grip.step))))}
    >
      <b>{grip.label}</b>
    </Handle>
  ));
}

function onKey({ key, target }: KeyboardEvent): void {
  if (!(target instanceof Element) || !target.closest('.stage, .drawing-toolbar')) return;
  const { selected, inHand } = useDrawing.getState();
  if (inHand) return;
  if (key === 'Escape') useDrawing.setState({ tool: 'move', selected: undefined });
  if ((key !== 'Delete' && key !== 'Backspace') || selected === undefined || !wallsOf(useLab.getState())[selected])
    return;
  // The focus may be on a handle of the wall that goes.
  target.closest('.stage')?.querySelector<HTMLElement>('.stage-picture')?.focus();
  erase(selected);
}

export default function Overlay({ pen, ...lens }: Lens & { pen: Ref<Pen> }) {
  const { camera, size } = lens;
  const { subject, walls, nameOf } = useWalls();
  const { area, accepted } = subject;
  const { tool, selected, isHandRefused } = useDrawing();
  const isRefused = useLab(({ drafts }) => isHandRefused ?? drafts.length > 0);
  const perPixel = camera.width / size.width;
  useImperativeHandle(pen, () => penFor(subject, perPixel), [subject, perPixel]);
  useEffect(() => {
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);

  const [left, top] = toScreen([0, 0], camera, size);
  const marked = walls.flatMap((wall, index) => {
    const isWaiting = isRefused && !accepted.some((own) => isSame(own, wall));
    return isWaiting || index === selected ? [{ wall, index, isWaiting }] : [];
  });
  return (
    <>
      <svg className="drawing-overlay" aria-hidden="true">
        <g transform={`matrix(${1 / perPixel} 0 0 ${-1 / perPixel} ${left} ${top})`}>
          {(tool !== 'move' || marked.length > 0) && (
            <path
              className="drawing-ends"
              d={[area.left, area.right].map((x) => `M${x} ${area.bottom}V${area.top}`).join('')}
            />
          )}
          {marked.map(({ wall, index, isWaiting }) => (
            <g key={index} className="drawn-wall" data-refused={isWaiting}>
              <WallShape wall={wall} margin={OUTLINE_PIXELS * perPixel} />
              <g>
                <WallShape wall={wall} />
              </g>
            </g>
          ))}
        </g>
      </svg>
      {walls.map((wall, index) => {
        const [x, y] = toScreen(centreOf(wall), camera, size);
        return (
          <Fragment key={index}>
            <button
              type="button"
              className="wall-key"
              style={{ left: x, top: y }}
              aria-label={`${nameOf(index)}. Arrow keys move it, and Delete erases it.`}
              onFocus={() => select(index)}
              onKeyDown={(event) => {
                const arrow = ARROWS[event.key];
                if (!arrow) return;
                event.preventDefault();
                commit(walls.with(index, moved(wall, [-KEY_STEP * arrow[0], KEY_STEP * arrow[1]], area)));
              }}
            />
            {index === selected && <Grips index={index} {...lens} />}
          </Fragment>
        );
      })}
    </>
  );
}
