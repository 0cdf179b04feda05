// The numbers that describe a spectral state.
import type { Polymer } from '../../fluids/differential/polymer';
import type { Point } from '../../geometry/block-mesh';
import type { Instruments } from '../../geometry/instruments';
import type { FlowState } from '../implicit/discrete-flow';
import { traceOn } from './faces';
import type { FieldReader, Site } from './field-reader';
import { type Face, type Grid, nodesOn } from './grid';
import type { Space } from './space';
import { U, V } from './state-layout';

/** `reactions` gives the momentum residual of the state, in its own layout. */
export function instrumentsOf(
  reader: FieldReader,
  { state, Wi }: FlowState,
  Re: number,
  reactions: () => Float64Array,
): Instruments {
  const { grid, layout } = reader;
  let stream: Float64Array | undefined;
  const streamFunction = (): Float64Array => (stream ??= reader.streamFunction(state));
  const siteAt = (point: Point): Site => {
    const site = reader.point(point);
    if (!site) throw new Error(`A measure asks for the flow at (${point.join(', ')}), which is outside the mesh`);
    return site;
  };
  return {
    Wi,
    Re,
    at(point) {
      const site = siteAt(point);
      const [[ux], [uy]] = site.gradient(state, U);
      const [[vx], [vy]] = site.gradient(state, V);
      return { u: site.values(state, U)[0], v: site.values(state, V)[0], p: site.pressure(state)[0], ux, uy, vx, vy };
    },
    streamFunctionAt: (point) => siteAt(point).sample(U, streamFunction())[0],
    streamExtreme(sign, within = () => true) {
      const values = streamFunction();
      let best = -1;
      for (let node = 0; node < values.length; node++) {
        if ((best < 0 || sign * values[node] > sign * values[best]) && within([grid.x[node], grid.y[node]]))
          best = node;
      }
      return [grid.x[best], grid.y[best]];
    },
    force(boundary, direction) {
      const [alongX, alongY] = [U, V].map((field) => layout.part(reactions(), field));
      return nodesOn(grid, boundary).reduce((sum, node) => {
        const [dx, dy] = direction(grid.x[node], grid.y[node]);
        return sum - dx * alongX[node] - dy * alongY[node];
      }, 0);
    },
    integral(integrand) {
      const [u, v] = [U, V].map((field) => reader.gauss.values(state, field));
      return grid.cells.weight.reduce((sum, weight, q) => sum + weight * integrand(u[q], v[q]), 0);
    },
    drivingGradient: () => (layout.drive === undefined ? 0 : layout.part(state, layout.drive)[0]),
  };
}

/** Beyond this, a corner's singularity is no excuse for a jump. */
const SINGULAR_RADIUS = 0.25;

export function facesAwayFrom(singularities: readonly Point[], { mesh, faces }: Grid): Face[] {
  const isNear = mesh.elements.map((element) => {
    const [x, y] = element.map(0, 0);
    return singularities.some((point) => Math.hypot(x - point[0], y - point[1]) < SINGULAR_RADIUS);
  });
  return faces.filter(
    ({ element, beyond }) => !isNear[element] && (typeof beyond === 'string' || !isNear[beyond.element]),
  );
}

/** Of a tensor at the nodes of a space, whose greater principal value gives that of c. */
export function stretchJumpOf(
  [xx, xy, yy]: readonly Float64Array[],
  space: Space,
  faces: readonly Face[],
  conformationOf = (major: number) => major,
): number {
  const { inside, outside } = traceOn(space, faces);
  const stretchAt = (node: number): number => {
    const major = (xx[node] + yy[node] + Math.sqrt((xx[node] - yy[node]) ** 2 + 4 * xy[node] ** 2)) / 2;
    return Math.sqrt(Math.abs(conformationOf(major)));
  };
  let peak = 1;
  let jump = 0;
  for (let i = 0; i < inside.length; i++) {
    const stretch = stretchAt(inside[i]);
    peak = Math.max(peak, stretch);
    jump = Math.max(jump, stretch - stretchAt(outside[i]));
  }
  return jump / peak;
}

/** Jumps are looked for on `faces`. */
export function polymerHealth(
  { grid, layout }: FieldReader,
  polymer: Polymer,
  { state, Wi }: FlowState,
  faces = grid.faces,
): { smallestEigenvalue: number; stretchJump: number } {
  const arrays = layout.polymer.map((field) => layout.part(state, field));
  const jumps = polymer.fluid.modes.map((_, mode) =>
    stretchJumpOf(polymer.ofMode(arrays, mode), layout.polymerSpace, faces, (major) =>
      polymer.principalConformation(major, Wi),
    ),
  );
  return { smallestEigenvalue: polymer.smallestEigenvalue(arrays, Wi), stretchJump: Math.max(0, ...jumps) };
}
