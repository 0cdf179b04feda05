// Point location, by Newton's method on each element's map x(ξ, η) = point.
import type { Element, Mesh, Point } from './block-mesh';
import type { Box } from './shape';

export interface Place {
  element: number;
  xi: number;
  eta: number;
}

const MOST_STEPS = 20;
const DIFFERENCE = 1e-6;
/** In reference coordinates. It lets a point on a wall count as inside. */
const TOLERANCE = 1e-9;

const withinSquare = (value: number): number => Math.max(-1, Math.min(1, value));

function invert(element: Element, [targetX, targetY]: Point): Point | undefined {
  let xi = 0;
  let eta = 0;
  for (let step = 0; step < MOST_STEPS; step++) {
    const [x, y] = element.map(xi, eta);
    const [xXi, yXi] = element.map(xi + DIFFERENCE, eta);
    const [xEta, yEta] = element.map(xi, eta + DIFFERENCE);
    const scale = DIFFERENCE / ((xXi - x) * (yEta - y) - (xEta - x) * (yXi - y));
    const moveXi = scale * ((yEta - y) * (targetX - x) - (xEta - x) * (targetY - y));
    const moveEta = scale * ((xXi - x) * (targetY - y) - (yXi - y) * (targetX - x));
    if (Math.hypot(moveXi, moveEta) < TOLERANCE) return [withinSquare(xi + moveXi), withinSquare(eta + moveEta)];
    const nextXi = withinSquare(xi + moveXi);
    const nextEta = withinSquare(eta + moveEta);
    if (nextXi === xi && nextEta === eta) return undefined;
    xi = nextXi;
    eta = nextEta;
  }
  return undefined;
}

/** A curved side can bulge past the points at which it is sampled, but not by this share of its box. */
const BULGE = 0.1;

function boxOf(element: Element): Box {
  const points = [-1, 0, 1].flatMap((xi) => [-1, 0, 1].map((eta) => element.map(xi, eta)));
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  const [left, right, bottom, top] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const [dx, dy] = [BULGE * (right - left), BULGE * (top - bottom)];
  return { left: left - dx, right: right + dx, bottom: bottom - dy, top: top + dy };
}

const boxesByMesh = new WeakMap<Mesh, Box[]>();

/** Undefined if the point is outside the mesh. */
export function locate(mesh: Mesh, point: Point): Place | undefined {
  const boxes = boxesByMesh.get(mesh) ?? mesh.elements.map(boxOf);
  boxesByMesh.set(mesh, boxes);
  for (let element = 0; element < boxes.length; element++) {
    const { left, right, bottom, top } = boxes[element];
    if (point[0] < left || point[0] > right || point[1] < bottom || point[1] > top) continue;
    const found = invert(mesh.elements[element], point);
    if (found) return { element, xi: found[0], eta: found[1] };
  }
  return undefined;
}
