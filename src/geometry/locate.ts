// Point location, by Newton's method on each element's map x(ξ, η) = point.
import type { Element, Mesh, Point } from './block-mesh';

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
    if (Math.hypot(moveXi, moveEta) < TOLERANCE) return [xi, eta];
    const nextXi = withinSquare(xi + moveXi);
    const nextEta = withinSquare(eta + moveEta);
    if (nextXi === xi && nextEta === eta) return undefined;
    xi = nextXi;
    eta = nextEta;
  }
  return undefined;
}

/** Undefined if the point is outside the mesh. */
export function locate({ elements }: Mesh, point: Point): Place | undefined {
  for (let element = 0; element < elements.length; element++) {
    const found = invert(elements[element], point);
    if (found) return { element, xi: found[0], eta: found[1] };
  }
  return undefined;
}
