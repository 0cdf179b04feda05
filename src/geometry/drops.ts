// Free drops in air: one that rests or oscillates, and two that collide head on (Yu, Sakai and Sethian 2007,
// section 4.3). The units are those of the ink-jet nozzle.
import type { ParameterTable } from '../numerics/parameter';
import { AIR, type Phases, SURFACE, type Survey, shapeHolding, TWO_PHASE, totalOf, WORK_MEASURES } from './phases';
import type { Geometry, Measures } from './shape';

const single = {
  deformation: {
    type: 'number',
    label: 'Deformation',
    help: 'The drop starts at rest, with its radius times 1 + this × P₂(cos θ). At 0 it is a sphere, and stays one.',
    min: -0.5,
    max: 0.8,
    step: 0.01,
    default: 0.3,
  },
  ...SURFACE,
  ...AIR,
} as const satisfies ParameterTable;

const RADIUS = 0.5;
/** An elongation below this is the grid's noise. */
const FAINTEST_SWING = 2e-3;

/** From the times at which the drop passes through the sphere, over whole cycles if there are any. */
const frequencyOf: Phases['summarise'] = (history): Measures => {
  const crossings: number[] = [];
  let swing = 0;
  for (const [n, { time = 0, measures }] of history.entries()) {
    const { time: earlier = 0, measures: last } = history[Math.max(0, n - 1)];
    swing = Math.max(swing, Math.abs(last.elongation));
    if (measures.elongation * last.elongation >= 0) continue;
    if (swing < FAINTEST_SWING) break;
    crossings.push(earlier + ((time - earlier) * last.elongation) / (last.elongation - measures.elongation));
    swing = 0;
  }
  const halves = crossings.length > 2 ? 2 * Math.floor((crossings.length - 1) / 2) : crossings.length - 1;
  return halves > 0 ? { frequency: (Math.PI * halves) / (crossings[halves] - crossings[0]) } : {};
};

const lengthOf = ({ bodies }: Survey): number =>
  Math.max(0, ...bodies.map(({ head }) => head)) - Math.min(0, ...bodies.map(({ tail }) => tail));

const widthOf = ({ bodies }: Survey): number => 2 * Math.max(0, ...bodies.map(({ radius }) => radius));

const VOLUME = { label: 'Volume', definition: 'V/L³' };
const LENGTH = { label: 'Length', definition: 'l/L' };
const WIDTH = { label: 'Width', definition: 'w/L' };

export const drop: Geometry<typeof single> = {
  ...TWO_PHASE,
  title: 'Free drop',
  parameters: single,
  scaling: 'Wi = λU/L, with L the diameter of the drop. U is any speed, the same as in Re and the Weber number We.',
  measures: {
    length: LENGTH,
    width: WIDTH,
    elongation: { label: 'Elongation', definition: '(l − w)/L' },
    pressureJump: { label: 'Pressure inside', definition: 'pL/ηU' },
    volume: VOLUME,
    frequency: { label: 'Frequency', definition: 'ωL/U' },
    ...WORK_MEASURES,
  },
  typicalWi: 4,
  defaultEnd: 12,
  shape({ deformation, weber, densityRatio, airReynolds }) {
    // This keeps the volume of the sphere.
    const mean = RADIUS / Math.cbrt(1 + 0.6 * deformation ** 2 + (2 / 35) * deformation ** 3);
    const reach = deformation > 0.4 ? 1.25 : 1;
    return shapeHolding(
      {
        weber,
        densityRatio,
        airReynolds,
        left: -reach,
        right: reach,
        radius: 1,
        liquid(x, y) {
          const distance = Math.hypot(x, y);
          const [cos, sin] = [x / distance, y / distance];
          const radius = mean * (1 + deformation * (1.5 * cos * cos - 0.5));
          return (radius - distance) / Math.hypot(1, (3 * mean * deformation * cos * sin) / radius);
        },
        measure: (survey) => ({
          length: lengthOf(survey),
          width: widthOf(survey),
          elongation: lengthOf(survey) - widthOf(survey),
          pressureJump: survey.centrePressure,
          volume: totalOf(survey.bodies, 'volume'),
        }),
        summarise: frequencyOf,
      },
      { left: -reach, right: reach, bottom: -0.7, top: 0.7 },
    );
  },
};

const paired = {
  speed: {
    type: 'number',
    label: 'Speed',
    help: 'Of each drop toward the other, in units of U.',
    min: 0.05,
    max: 2,
    step: 0.01,
    default: 0.533,
  },
  satellites: {
    type: 'switch',
    label: 'Satellites',
    help: 'A long, thin satellite follows each drop.',
    default: false,
  },
  satelliteLength: {
    type: 'number',
    label: 'Satellite length',
    help: 'Its volume stays the same. Its tail is as fast as the drop, and its head about half as fast.',
    min: 1,
    max: 16,
    step: 0.1,
    default: 12.8,
    only: { key: 'satellites', values: [true] },
  },
  ...SURFACE,
  ...AIR,
} as const satisfies ParameterTable;

/** The paper's 7.07 pl and 3.94 pl, and its 1.65 m/s over 3.2 m/s. */
const [DROP_RADIUS, SATELLITE_VOLUME, HEAD_SHARE] = [0.4763, 0.2522, 1.65 / 3.2];
/** Between the drops, and behind each. The paper gives neither. */
const GAP = 1;

/** Of a cylinder with round ends. */
function satelliteRadius(length: number): number {
  let radius = 0;
  for (let n = 0; n < 20; n++) radius = Math.sqrt(SATELLITE_VOLUME / (Math.PI * (length - (2 / 3) * radius)));
  return radius;
}

/** The colliding drops are the bodies that lie nearer the middle than this. */
const CORE = 1;

function collisionMeasures(survey: Survey): Measures {
  const { bodies, departed } = survey;
  const core = { ...survey, bodies: bodies.filter(({ tail, head }) => tail < CORE && head > -CORE) };
  const largest = core.bodies.toSorted((a, b) => b.volume - a.volume).at(0);
  const followers = bodies.filter(({ tail }) => tail >= CORE).map(({ tail }) => tail);
  return {
    width: widthOf(core),
    length: lengthOf(core),
    waist: totalOf(core.bodies, 'waist'),
    hole: 2 * (largest?.hole ?? 0),
    drops: bodies.length,
    volume: totalOf(bodies, 'volume') + departed,
    ...(followers.length > 0 && { satelliteHead: Math.min(...followers) }),
  };
}

export const collision: Geometry<typeof paired> = {
  ...TWO_PHASE,
  title: 'Colliding drops',
  parameters: paired,
  note: 'The volumes and speeds are those of Yu, Sakai and Sethian (2007). They give no shapes, gaps or stresses: here spheres and round-ended cylinders start a length L apart, relaxed.',
  scaling: 'Wi = λU/L, in the units of the ink-jet nozzle: a drop is 0.95 L across. We is the Weber number.',
  measures: {
    width: WIDTH,
    length: LENGTH,
    waist: { label: 'Length on the axis', definition: 'l_0/L' },
    hole: { label: 'Hole of the ring', definition: 'd/L' },
    drops: { label: 'Drops', definition: 'N' },
    volume: VOLUME,
    satelliteHead: { label: 'Head of the satellite', definition: 'x/L' },
    ...WORK_MEASURES,
  },
  typicalWi: 4,
  defaultEnd: 10,
  shape({ speed, satellites, satelliteLength, weber, densityRatio, airReynolds }) {
    const centre = GAP / 2 + DROP_RADIUS;
    const head = centre + DROP_RADIUS + GAP;
    const [length, thickness] = satellites ? [satelliteLength, satelliteRadius(satelliteLength)] : [0, 0];
    const reach = head + length + (satellites ? 0.5 : 0);
    // A faster pair spreads further.
    const radius = Math.min(3, Math.ceil(4 * (0.8 + 0.15 * speed * Math.sqrt(weber))) / 4);
    const inSatellite = (x: number, y: number): number =>
      thickness - Math.hypot(Math.max(0, head + thickness - x, x - head - length + thickness), y);
    const behind = (x: number): number => Math.max(0, Math.min(1, (x - head) / length));
    return shapeHolding(
      {
        weber,
        densityRatio,
        airReynolds,
        left: -reach,
        right: reach,
        radius,
        liquid: (x, y) =>
          Math.max(DROP_RADIUS - Math.hypot(Math.abs(x) - centre, y), satellites ? inSatellite(Math.abs(x), y) : -1),
        speed: (x) =>
          -Math.sign(x) *
          speed *
          (satellites && Math.abs(x) > head - GAP / 2 ? HEAD_SHARE + (1 - HEAD_SHARE) * behind(Math.abs(x)) : 1),
        measure: collisionMeasures,
      },
      { left: -reach, right: reach, bottom: 0.25 - radius, top: radius - 0.25 },
    );
  },
};
