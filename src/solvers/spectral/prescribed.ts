// The entries of the state that are given rather than solved for: boundary velocities, the polymer
// that enters, the level of the pressure, and a fixed driving force.
import { type DevelopedFlow, developedFlow } from '../../fluids/differential/developed-flow';
import type { DifferentialFluid } from '../../fluids/differential/fluid';
import { MaterialPoints } from '../../fluids/differential/material-points';
import { type Polymer, zeros } from '../../fluids/differential/polymer';
import type { Point } from '../../geometry/block-mesh';
import type { Boundary, DevelopedEnd, Shape } from '../../geometry/shape';
import { lobattoPoints, lobattoRule } from '../../numerics/quadrature';
import type { Moment } from '../implicit/discrete-flow';
import { traceOn } from './faces';
import { type Face, type Grid, nodesOn } from './grid';
import { P, type StateLayout, U, V } from './state-layout';

/** An outlet that lets vortices out: no normal traction, and no flow across. */
export const isOpen = (boundary: Boundary, mayShed: boolean): boolean =>
  mayShed && boundary.type === 'developed' && boundary.isInWake === true;

export function inletsOf({ faces }: Grid, { boundaries }: Shape, mayShed: boolean): Face[] {
  const admits = (boundary: Boundary): boolean =>
    (boundary.type === 'developed' || boundary.type === 'stream') && !isOpen(boundary, mayShed);
  return faces.filter(({ beyond }) => typeof beyond === 'string' && admits(boundaries[beyond]));
}

/** The signed distance from an end's centre line, in half-widths. */
const across = (end: DevelopedEnd, [x, y]: Point): number => ((end.along === 'x' ? y : x) - end.centre) / end.halfWidth;

/** At full amplitude, and for one Wi. */
interface Profiles {
  /** By the state's index. */
  velocities: Map<number, number>;
  /** ∂u/∂y and ∂v/∂x at the ghost nodes. */
  shear: Float64Array[];
}

/** A tangent needs two values of Wi at a time, and a slope a third. */
const REMEMBERED = 4;

export class Prescribed {
  readonly indices: number[];
  /** Why there are no values, if there are none. */
  trouble: string | undefined;
  private inletFluid: DifferentialFluid | undefined;
  private readonly nodes: [name: string, nodes: number[]][];
  private readonly ghosts: { point: Point; boundary: Boundary }[];
  private readonly profiles = new Map<number, Profiles | undefined>();
  private recent: { Wi: number; moment: Moment; values: Float64Array }[] = [];

  constructor(
    private readonly grid: Grid,
    private readonly layout: StateLayout,
    private readonly shape: Shape,
    private polymer: Polymer,
    private readonly mayShed: boolean,
  ) {
    this.nodes = Object.keys(shape.boundaries).map((name) => [name, nodesOn(grid, name)]);
    const { sideNodes, basis } = layout.polymerSpace;
    const lobatto = lobattoPoints(basis.size - 1);
    this.ghosts = layout.inlets.flatMap(({ element, side, beyond }) =>
      Array.from(sideNodes[side], (node) => ({
        point: grid.mesh.elements[element].map(lobatto[node % basis.size], lobatto[Math.floor(node / basis.size)]),
        boundary: shape.boundaries[beyond as string],
      })),
    );
    const ghostNumbers = Int32Array.from(this.ghosts, (_, i) => layout.firstGhost + i);
    const hasOpenEnd = this.nodes.some(([name, nodes]) => nodes.length > 0 && isOpen(shape.boundaries[name], mayShed));
    const isForced = shape.periodic && 'pressureGradient' in shape.periodic;
    this.indices = [
      ...(this.profilesAt(0) as Profiles).velocities.keys(),
      ...layout.polymer.flatMap((field) => [...layout.unknownsOf(field, ghostNumbers)]),
      ...(isForced && layout.drive !== undefined ? [layout.fields[layout.drive].offset] : []),
      // A normal velocity given all round leaves the level of the pressure open.
      ...(hasOpenEnd ? [] : [layout.fields[P].offset]),
    ];
  }

  /** The inlets' profiles are those of `inletFluid`, if it is given. */
  setPolymer(polymer: Polymer, inletFluid?: DifferentialFluid): void {
    this.polymer = polymer;
    this.inletFluid = inletFluid;
    this.profiles.clear();
    this.recent = [];
  }

  impose(state: Float64Array, Wi: number, moment: Moment): void {
    let known = this.recent.find((entry) => entry.Wi === Wi && entry.moment === moment);
    if (!known) {
      known = { Wi, moment, values: this.valuesAt(Wi, moment) };
      this.recent = [known, ...this.recent.slice(0, REMEMBERED - 1)];
    }
    for (let i = 0; i < this.indices.length; i++) state[this.indices[i]] = known.values[i];
  }

  private valuesAt(Wi: number, moment: Moment): Float64Array {
    const { periodic } = this.shape;
    const values = new Float64Array(this.indices.length);
    const profiles = this.profilesAt(Wi);
    const entering = profiles && this.entering(profiles, Wi, moment);
    this.trouble = entering
      ? undefined
      : 'no smooth developed flow was found for the inlet, as happens when stress stops rising with the shear rate';
    if (!profiles || !entering) return values.fill(Number.NaN);
    values.set([...profiles.velocities.values()].map((value) => moment.amplitude * value));
    values.set(entering, profiles.velocities.size);
    if (periodic && 'pressureGradient' in periodic)
      values[profiles.velocities.size + entering.length] = moment.amplitude * periodic.pressureGradient;
    return values;
  }

  /** The ghost nodes' state. At a developed end it answers to the shear there, in time too. */
  private entering(
    { shear }: Profiles,
    Wi: number,
    { amplitude, derivative, isNewtonian }: Moment,
  ): Float64Array | undefined {
    const { polymer, layout, ghosts } = this;
    const [uy, vx] = shear.map((rates) => rates.map((rate) => amplitude * rate));
    const [still] = zeros(1, ghosts.length);
    const points = new MaterialPoints(polymer, { ux: still, uy, vx, vy: still });
    let state: Float64Array | undefined = new Float64Array(points.size);
    if (isNewtonian || points.size === 0) return state;
    if (derivative) {
      const history = Float64Array.from(
        layout.polymer.flatMap((field) => [...layout.part(derivative.history, field).subarray(layout.firstGhost)]),
      );
      points.derivative = { rate: derivative.rate, history };
      state = history.map((value) => value / derivative.rate);
      if (!points.settle(state, Wi)) return undefined;
    } else if (polymer.fluid.modes.every(({ law }) => law.isHookean)) {
      polymer.guess(points.arraysOf(state), points.gradient, Wi);
    } else state = points.steadyState(Wi);

    const arrays = state && points.arraysOf(state);
    ghosts.forEach(({ point, boundary }, q) => {
      const given = boundary.type === 'stream' ? boundary.logConformation?.(...point) : undefined;
      for (let i = 0; given && arrays && i < arrays.length; i++)
        arrays[i][q] = given[i % polymer.components] / (Wi || 1);
    });
    return state;
  }

  private profilesAt(Wi: number): Profiles | undefined {
    if (!this.profiles.has(Wi)) {
      if (this.profiles.size >= REMEMBERED) this.profiles.delete(this.profiles.keys().next().value as number);
      this.profiles.set(Wi, this.findProfiles(Wi));
    }
    return this.profiles.get(Wi);
  }

  private findProfiles(Wi: number): Profiles | undefined {
    const { grid, layout, shape } = this;
    const flowsByWi = new Map<number, DevelopedFlow | undefined>();
    const flowAt = ({ meanSpeed, halfWidth }: DevelopedEnd): DevelopedFlow | undefined => {
      const localWi = (Wi * Math.abs(meanSpeed)) / halfWidth;
      if (!flowsByWi.has(localWi))
        flowsByWi.set(localWi, developedFlow(this.inletFluid ?? this.polymer.fluid, localWi, shape.axisymmetric));
      return flowsByWi.get(localWi);
    };
    const velocities = new Map<number, number>();
    const set = (field: number, node: number, value: number) =>
      velocities.set(layout.fields[field].offset + node, value);
    for (const [name, nodes] of this.nodes) {
      const boundary = shape.boundaries[name];
      if (boundary.type === 'developed') {
        const [along, other] = boundary.along === 'x' ? [U, V] : [V, U];
        for (const node of nodes) set(other, node, 0);
        if (nodes.length === 0 || isOpen(boundary, this.mayShed)) continue;
        const flow = flowAt(boundary);
        if (!flow) return undefined;
        for (const [node, speed] of this.speedsOn(name, boundary, flow)) set(along, node, speed);
        continue;
      }
      for (const node of nodes) {
        const [u, v] = (boundary.type !== 'symmetry' && boundary.velocity?.(grid.x[node], grid.y[node])) || [0, 0];
        if (boundary.type !== 'symmetry') set(U, node, u);
        set(V, node, v);
      }
    }
    const shear = zeros(2, this.ghosts.length);
    this.ghosts.forEach(({ point, boundary: end }, q) => {
      if (end.type !== 'developed') return;
      const place = across(end, point);
      shear[end.along === 'x' ? 0 : 1][q] =
        (-Math.sign(place) * (flowAt(end)?.rate(Math.abs(place)) ?? 0) * end.meanSpeed) / end.halfWidth;
    });
    return { velocities, shear };
  }

  /** Scaled so that the polynomials carry exactly the end's flow rate: what enters must be able to leave. */
  private speedsOn(name: string, end: DevelopedEnd, flow: DevelopedFlow): [node: number, speed: number][] {
    const { x, y, degree, faces, nodes, axisymmetric } = this.grid;
    const { weights } = lobattoRule(degree);
    const trace = [
      ...traceOn(
        nodes,
        faces.filter(({ beyond }) => beyond === name),
      ).inside,
    ];
    const places = trace.map((node) => across(end, [x[node], y[node]]));
    const speeds = places.map((place) => (Math.abs(place) > 1 - 1e-9 ? 0 : flow.speed(Math.abs(place))));
    const integral = (values: number[]): number =>
      values.reduce((sum, value, i) => {
        const first = i - (i % (degree + 1));
        return (
          sum +
          value * weights[i - first] * Math.abs(places[first + degree] - places[first]) * (axisymmetric ? places[i] : 1)
        );
      }, 0);
    const scale = (end.meanSpeed * integral(speeds.map(() => 1))) / integral(speeds);
    return trace.map((node, i) => [node, scale * speeds[i]]);
  }
}
