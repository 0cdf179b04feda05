import { preset } from './preset';

const oldroydB = { model: 'oldroyd-b' };
const cylinder = { kind: 'cylinder' };
const withStreamlines = ['tracers', 'streamlines'];
const inTime = (end: number, more = {}) => ({ mode: 'transient', end, ...more });
const draft = { resolution: 'draft' };

/** Schäfer and Turek (1996): a cylinder of diameter 0.1 at (0.2, 0.2), in a channel of 2.2 by 0.41. */
export const SCHAFER_TUREK = { kind: 'cylinder', blockage: 10 / 41, offset: -0.1, upstream: 4, downstream: 40 };

export const FLOW_PRESETS = [
  preset('cylinder', 'The confined-cylinder benchmark', { geometry: cylinder, fluid: oldroydB }),
  preset('cylinder-newtonian', 'No elasticity: fore and aft look alike', {
    geometry: cylinder,
    fluid: oldroydB,
    flow: { Wi: 0 },
    view: { field: 'speed', layers: withStreamlines },
  }),
  preset('cylinder-wake', 'A strand of stretched polymer in the wake', {
    geometry: cylinder,
    fluid: oldroydB,
    flow: { Wi: 0.7 },
    view: { layers: ['ellipses'], camera: { x: 1.4, y: 0, width: 6 }, probes: [[1.5, 0]] },
  }),
  preset('cylinder-narrow-gap', 'Squeezing through a narrow gap', {
    geometry: { ...cylinder, blockage: 0.75 },
    fluid: oldroydB,
    flow: { Wi: 0.2 },
    view: { field: 'N1' },
  }),
  preset('cylinder-wide-channel', 'Distant walls: drag falls, then rises', {
    geometry: { ...cylinder, blockage: 0.15 },
    fluid: oldroydB,
    flow: { Wi: 1.2 },
    view: { layers: withStreamlines },
  }),
  preset('cylinder-array', 'A row of cylinders, each in the last one’s wake', {
    geometry: { ...cylinder, periodic: true, period: 4 },
    fluid: { model: 'fene-p' },
    flow: { Wi: 0.8 },
    view: { layers: withStreamlines },
  }),
  preset('cylinder-breakdown', 'The high-Wi problem: plain conformation breaks down', {
    geometry: cylinder,
    fluid: oldroydB,
    flow: { Wi: 2 },
    method: { ...draft, polymer: 'conformation' },
    time: inTime(12),
  }),
  preset('cylinder-cure', 'Its cure: the same flow with the logarithm', {
    geometry: cylinder,
    fluid: oldroydB,
    flow: { Wi: 2 },
    method: draft,
    time: inTime(12),
  }),
  preset('vortex-street', 'A vortex street behind an off-centre cylinder', {
    geometry: SCHAFER_TUREK,
    fluid: { model: 'newtonian' },
    flow: { Re: 50 },
    method: { ...draft, degree: 5 },
    time: inTime(100),
    view: { field: 'vorticity', range: [-2.5, 2.5], measure: 'lift', camera: { x: 7, y: 0.1, width: 22 } },
  }),
  preset('sphere', 'A sphere falling along a tube', {
    geometry: { kind: 'sphere' },
    fluid: { model: 'ucm' },
    flow: { Wi: 0.8 },
    view: { revolved: [-20, 15] },
  }),
  preset('channel', 'Shear thinning blunts the profile', {
    geometry: { kind: 'channel' },
    fluid: { model: 'ptt', beta: 1 / 9 },
    flow: { Wi: 1 },
    view: { field: 'speed', layers: ['tracers', 'ellipses'] },
  }),
  preset('channel-start-up', 'Elastic waves: the centre overshoots on start-up', {
    geometry: { kind: 'channel', drive: 'pressure' },
    fluid: { ...oldroydB, beta: 1 / 9 },
    flow: { Wi: 1, Re: 1 },
    time: inTime(10),
    view: { field: 'velocityX', range: [-3, 3] },
  }),
  preset('channel-recoil', 'Recoil: with the pressure off, the fluid flows back', {
    geometry: { kind: 'channel', drive: 'pressure' },
    fluid: { ...oldroydB, beta: 0.3 },
    flow: { Wi: 1, Re: 0.5 },
    time: inTime(4, { drive: 'cessation' }),
    view: { field: 'velocityX', range: [-1.5, 1.5], layers: ['tracers', 'ellipses'] },
  }),
  preset('pipe-oscillation', 'An oscillating pressure in a pipe', {
    geometry: { kind: 'channel', axisymmetric: true, drive: 'pressure' },
    fluid: { model: 'giesekus', beta: 0.2 },
    flow: { Wi: 1, Re: 4 },
    time: inTime(12, { drive: 'oscillation', frequency: 2 }),
    view: { field: 'velocityX', range: [-2.5, 2.5], revolved: [-25, 35] },
  }),
  preset('couette', 'Hoop stress in a Couette cell', {
    geometry: { kind: 'couette' },
    fluid: { model: 'giesekus' },
    flow: { Wi: 1 },
    view: { layers: ['tracers', 'ellipses'] },
  }),
  preset('contraction', 'The planar 4:1 contraction: the vortex shrinks', {
    geometry: { kind: 'contraction' },
    fluid: { ...oldroydB, beta: 1 / 9 },
    flow: { Wi: 1 },
    view: { layers: withStreamlines },
  }),
  preset('contraction-round', 'A round contraction of a thinning fluid: the vortex grows', {
    geometry: { kind: 'contraction', axisymmetric: true, cornerRadius: 0.2 },
    fluid: { model: 'ptt', beta: 1 / 9, epsilon: 0.05 },
    flow: { Wi: 2 },
    view: { layers: withStreamlines, revolved: [-25, 35] },
  }),
  preset('constriction', 'A rounded 4:1:4 constriction', {
    geometry: { kind: 'constriction' },
    fluid: { model: 'pom-pom', beta: 1 / 9 },
    flow: { Wi: 1.5 },
    view: { layers: withStreamlines },
  }),
  preset('cavity', 'The lid-driven cavity: the vortex moves upstream', {
    geometry: { kind: 'cavity' },
    fluid: { ...oldroydB, beta: 0.5 },
    flow: { Wi: 0.5 },
    view: { layers: withStreamlines },
  }),
  preset('cavity-start-up', 'The cavity starts, and stores its energy in the polymer', {
    geometry: { kind: 'cavity' },
    fluid: { ...oldroydB, beta: 0.5 },
    flow: { Wi: 1 },
    time: inTime(8),
    view: { layers: withStreamlines },
  }),
  preset('cross-slot', 'The cross-slot breaks its symmetry', {
    geometry: { kind: 'cross-slot' },
    fluid: { model: 'ucm' },
    flow: { Wi: 0.35 },
    method: draft,
    view: { layers: withStreamlines },
  }),
  preset('cross-slot-onset', 'The same, as it happens', {
    geometry: { kind: 'cross-slot' },
    fluid: { ...oldroydB, beta: 1 / 9 },
    flow: { Wi: 0.5 },
    method: draft,
    time: inTime(10),
    view: { layers: withStreamlines },
  }),
];
