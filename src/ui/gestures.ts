// Drag to pan, wheel or pinch to zoom, click to pick; and the same from the keyboard.
import { type KeyboardEvent, type PointerEvent, type RefObject, useEffect, useEffectEvent, useRef } from 'react';
import type { Camera, Point } from '../lab/types';
import { CAMERA_WIDTH, COORDINATE } from '../lab/view-settings';
import { cameraPinning, type Rectangle, type Size, toFlow } from '../view/viewport';

/** A press that moves fewer pixels than this is a click. */
const CLICK_SLOP = 5;
const WHEEL_PIXELS_PER_DOUBLING = 400;
const PIXELS_PER_WHEEL_LINE = 30;
const KEY_PAN_PIXELS = 40;
export const ZOOM_STEP = 1.5;

export const ARROWS: Record<string, Point> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export const within = (value: number, { min, max }: typeof COORDINATE): number => Math.max(min, Math.min(max, value));

/** To about a tenth of a pixel, which keeps links short. */
function roundedFor(camera: Camera, value: number): number {
  return Number(within(value, COORDINATE).toFixed(Math.max(0, 4 - Math.floor(Math.log10(camera.width)))));
}

/** A point of the flow, to about a pixel. */
export function pointAt(pixel: Point, camera: Camera, size: Size): Point {
  const [x, y] = toFlow(pixel, camera, size).map((value) => roundedFor({ ...camera, width: 10 * camera.width }, value));
  return [x, y];
}

function centreAndSpread(pointers: Map<number, Point>): { centre: Point; spread: number } {
  const [first, second = first] = pointers.values();
  return {
    centre: [(first[0] + second[0]) / 2, (first[1] + second[1]) / 2],
    spread: Math.hypot(first[0] - second[0], first[1] - second[1]) || 1,
  };
}

/** Something that a press has taken hold of. Points are those of the flow. */
export interface Drag {
  move: (to: Point) => void;
  finish: () => void;
  cancel: () => void;
}

/** It has the first say on a press, and on Enter. A press that it does not take pans or picks. */
export interface Pen {
  press(point: Point, isKey: boolean): Drag | undefined;
  cursorAt(point: Point): string;
}

interface Gestures {
  pen: RefObject<Pen | null>;
  /** Where the panes' pictures lie. All have one size. */
  frames: readonly Rectangle[];
  /** Read afresh, since several events can come between two renders. */
  camera: () => Camera;
  onCamera: (camera: Camera) => void;
  onPick: (point: Point, isAdding: boolean) => void;
  /** If given, dragging turns the picture by so many pixels, and does not pan. */
  onOrbit?: (pixels: Point) => void;
  /** If given, dragging with one finger draws from one point of the flow to another. */
  onDraw?: (from: Point, to: Point) => void;
}

export function useGestures(
  ref: RefObject<HTMLElement | null>,
  { pen, frames, camera, onCamera, onPick, onOrbit, onDraw }: Gestures,
) {
  const [size] = frames;
  /** A drag stays with the pane that it began in. */
  const press = useRef<{ frame: Rectangle; pixel: Point }>(undefined);
  const pointers = useRef(new Map<number, Point>());
  const isDragging = useRef(false);
  const drag = useRef<Drag>(undefined);
  const middle: Point = [size.width / 2, size.height / 2];

  const pixelOf = ({ clientX, clientY }: { clientX: number; clientY: number }): Point => {
    const { left = 0, top = 0 } = ref.current?.getBoundingClientRect() ?? {};
    const [x, y] = [clientX - left, clientY - top];
    const under = frames.findLast((frame) => x >= frame.left && y >= frame.top) ?? size;
    const frame = pointers.current.size > 0 && press.current ? press.current.frame : under;
    if (pointers.current.size === 0) press.current = { frame, pixel: [x - frame.left, y - frame.top] };
    return [x - frame.left, y - frame.top];
  };
  /** Moves what is under one pixel to another, magnifying it. */
  const move = (from: Point, to: Point, zoom: number) => {
    if (onOrbit && zoom === 1) return onOrbit([to[0] - from[0], to[1] - from[1]]);
    const before = camera();
    const after = cameraPinning(toFlow(from, before, size), to, within(before.width / zoom, CAMERA_WIDTH), size);
    onCamera({ x: roundedFor(after, after.x), y: roundedFor(after, after.y), width: roundedFor(after, after.width) });
  };
  const pick = (pixel: Point, isAdding: boolean) => onPick(pointAt(pixel, camera(), size), isAdding);
  const flowAt = (pixel: Point): Point => toFlow(pixel, camera(), size);
  const endDrag = (how: 'finish' | 'cancel') => {
    drag.current?.[how]();
    drag.current = undefined;
  };
  const enter = (isAdding: boolean) => {
    const taken = drag.current ? undefined : pen.current?.press(flowAt(middle), true);
    if (taken) taken.finish();
    else pick(middle, isAdding);
  };
  const zoomBy = (zoom: number) => move(middle, middle, zoom);

  const onWheel = useEffectEvent((event: WheelEvent) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_WHEEL_LINE);
    move(pixelOf(event), pixelOf(event), 2 ** (-pixels / WHEEL_PIXELS_PER_DOUBLING));
  });
  // React's own wheel listener is passive, and could not stop the page from scrolling.
  useEffect(() => {
    const element = ref.current;
    element?.addEventListener('wheel', onWheel, { passive: false });
    return () => element?.removeEventListener('wheel', onWheel);
  }, [ref]);

  const handlers = {
    onPointerDown(event: PointerEvent) {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      const pixel = pixelOf(event);
      pointers.current.set(event.pointerId, pixel);
      isDragging.current = pointers.current.size > 1;
      // A second finger makes it a pinch.
      endDrag('cancel');
      if (!isDragging.current) drag.current = pen.current?.press(flowAt(pixel), false);
    },
    onPointerMove(event: PointerEvent<HTMLElement>) {
      const previous = pointers.current.get(event.pointerId);
      if (pointers.current.size === 0)
        event.currentTarget.style.cursor = pen.current?.cursorAt(flowAt(pixelOf(event))) ?? '';
      if (!previous) return;
      const pixel = pixelOf(event);
      isDragging.current ||= Math.hypot(pixel[0] - previous[0], pixel[1] - previous[1]) > CLICK_SLOP;
      if (!isDragging.current) return;
      if (drag.current) {
        pointers.current.set(event.pointerId, pixel);
        return drag.current.move(flowAt(pixel));
      }
      if (onDraw && press.current && pointers.current.size === 1)
        return onDraw(pointAt(press.current.pixel, camera(), size), pointAt(pixel, camera(), size));
      const before = centreAndSpread(pointers.current);
      const after = centreAndSpread(pointers.current.set(event.pointerId, pixel));
      move(before.centre, after.centre, after.spread / before.spread);
    },
    onPointerUp(event: PointerEvent) {
      const pixel = pixelOf(event);
      if (pointers.current.delete(event.pointerId) && !isDragging.current && !drag.current) pick(pixel, event.shiftKey);
      endDrag('finish');
    },
    onPointerCancel(event: PointerEvent) {
      pointers.current.delete(event.pointerId);
      endDrag('cancel');
    },
    onKeyDown(event: KeyboardEvent) {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      const arrow = ARROWS[event.key];
      if (arrow) move(middle, [middle[0] + KEY_PAN_PIXELS * arrow[0], middle[1] + KEY_PAN_PIXELS * arrow[1]], 1);
      else if (event.key === '+' || event.key === '=') zoomBy(ZOOM_STEP);
      else if (event.key === '-') zoomBy(1 / ZOOM_STEP);
      else if (event.key === 'Enter') enter(event.shiftKey);
      else if (event.key === 'Escape' && drag.current) {
        endDrag('cancel');
        pointers.current.clear();
      } else return;
      event.preventDefault();
    },
  };
  return { handlers, zoomBy };
}
