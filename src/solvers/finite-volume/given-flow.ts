// What is given at full amplitude: the velocity through the ends, that of moving walls, and the shear
// that the entering polymer has lived in.
import { developedFlow } from '../../fluids/differential/developed-flow';
import type { DifferentialFluid } from '../../fluids/differential/fluid';
import { AXES, type Axis, otherAxis } from '../../geometry/cut-grid';
import type { DevelopedEnd } from '../../geometry/shape';
import { type Faces, velocityOn } from './faces';

export interface GivenFlow {
  /** By index in a vector of velocities. */
  velocities: Map<number, number>;
  /** At the ghost cells beyond the ends: the derivative, across an end, of the velocity through it. */
  shear: { ghost: number; axis: Axis; rate: number }[];
}

/** Closed faces carry their wall's velocity, for slopes and averages. Nothing passes through them. */
function addWalls(faces: Faces, velocities: Map<number, number>): void {
  const { grid } = faces.space;
  for (const k of grid.cells.filter((cell) => grid.touchesWall(cell))) {
    const corners = grid.cornersOf(k);
    const velocity = faces.wallVelocity((corners.find(({ isOnWall }) => isOnWall) ?? corners[0]).point);
    for (const axis of AXES) {
      const [step, aside] = [grid.steps[axis], grid.steps[otherAxis(axis)]];
      const beside = velocity[axis] === 0 ? [] : [k - aside, k + aside, k + step - aside, k + step + aside];
      for (const face of [k, k + step, ...beside])
        if (!grid.isOpen(axis, face)) velocities.set(faces.indexOf(axis, face), velocity[axis]);
    }
  }
}

/** Undefined if an end has no developed flow. */
export function givenFlow(faces: Faces, fluid: DifferentialFluid, Wi: number): GivenFlow | undefined {
  const { space } = faces;
  const { grid, shape } = space;
  const given: GivenFlow = { velocities: new Map(), shear: [] };
  const { velocities } = given;
  addWalls(faces, velocities);
  const sides = new Map<number, { axis: Axis; sign: number; faces: [face: number, ghost: number][] }>();
  space.forEachSideFace((axis, sign, face, _, ghost) => {
    if (!space.sideOf(axis, sign) || faces.isUnknown[axis][face]) return;
    const side = sides.get(axis + 2 * sign) ?? { axis, sign, faces: [] };
    sides.set(axis + 2 * sign, side);
    side.faces.push([face, ghost]);
  });

  const leaving: [index: number, flux: number][] = [];
  let surplus = 0;
  for (const { axis, sign, faces: own } of sides.values()) {
    const boundary = space.sideOf(axis, sign);
    let speeds = own.map(([face]) => velocityOn(boundary, grid.faceCentre(axis, face))[axis]);
    if (boundary?.type === 'developed') {
      const { centre, halfWidth, meanSpeed } = boundary;
      const flow = developedFlow(fluid, (Wi * Math.abs(meanSpeed)) / halfWidth, grid.axisymmetric);
      if (!flow) return undefined;
      const places = own.map(([face]) => (grid.faceCentre(axis, face)[otherAxis(axis)] - centre) / halfWidth);
      const profile = places.map((place) => flow.speed(Math.abs(place)));
      const carried = profile.reduce((sum, speed, n) => sum + speed * grid.areas[axis][own[n][0]], 0);
      const scale = (meanSpeed * sectionOf(boundary, shape.mirrored, grid.axisymmetric)) / carried;
      speeds = profile.map((speed) => scale * speed);
      for (const [n, place] of places.entries())
        given.shear.push({
          ghost: own[n][1],
          axis,
          rate: (-Math.sign(place) * flow.rate(Math.abs(place)) * scale) / halfWidth,
        });
    }
    for (const [n, [face]] of own.entries()) {
      const flux = sign * speeds[n] * grid.areas[axis][face];
      velocities.set(faces.indexOf(axis, face), speeds[n]);
      surplus += flux;
      if (flux > 0) leaving.push([faces.indexOf(axis, face), flux]);
    }
  }
  // What enters must be able to leave.
  const outflow = leaving.reduce((sum, [, flux]) => sum + flux, 0);
  if (!space.hasOutlet)
    for (const [index] of leaving) velocities.set(index, (velocities.get(index) ?? 0) * (1 - surplus / outflow));
  return given;
}

const sectionOf = ({ halfWidth }: DevelopedEnd, isHalf: boolean, isPipe: boolean): number =>
  isPipe ? halfWidth ** 2 / 2 : isHalf ? halfWidth : 2 * halfWidth;
