// The ink-jet nozzle of Yu, Sakai and Sethian (2007), section 4.1, in units of its opening's diameter of 25 µm and
// of 6 m/s. It opens at x = 0.
import type { ParameterTable, Values } from '../numerics/parameter';
import {
  type Actuator,
  AIR,
  type Body,
  SURFACE,
  type Survey,
  shapeHolding,
  TWO_PHASE,
  totalOf,
  WORK_MEASURES,
} from './phases';
import type { Geometry, Measures } from './shape';

const angle = (label: string, help: string, usual: number) =>
  ({ type: 'number', label, help, min: 5, max: 175, step: 1, default: usual, expert: true }) as const;

const parameters = {
  voltage: {
    type: 'number',
    label: 'Peak voltage',
    help: 'In volts. The actuator pulls to minus this, pushes to plus this, and pulls back to 0.',
    min: 0,
    max: 60,
    step: 0.05,
    default: 11.15,
  },
  pulse: {
    type: 'number',
    label: 'Pulse length',
    help: 'The time that the pull, the push and the second pull take together, in units of L/U.',
    min: 3,
    max: 20,
    step: 0.1,
    default: 8,
  },
  ...SURFACE,
  advancing: angle('Advancing angle', 'In degrees. Above it, the contact line may move toward the air.', 80),
  receding: angle('Receding angle', 'In degrees. Below it, the contact line may move toward the ink.', 20),
  ...AIR,
} as const satisfies ParameterTable;

const [BORE, CONE, CHAMBER] = [1.04, 2.2, 0.3];
const [OPENING_RADIUS, CHAMBER_RADIUS] = [0.5, 0.99];
const MENISCUS = -0.14;
/** With 24 cells in a diameter, the box has the paper's 350 by 25. */
const [LENGTH, RADIUS] = [350 / 24, 25 / 24];

/**
 * The paper gives neither its circuit nor its waveform. These numbers are a fit to its drop at Wi = 0.4, and to
 * nothing else. A corner of the waveform is a share of the pulse and a share of the peak voltage.
 */
const FIT = {
  circuit: { stroke: 0.08, compliance: 0.03, inertance: 5.3, resistance: 8 },
  corners: [
    [0, 0],
    [0.29, -1],
    [0.34, -1],
    [0.515, 1],
    [0.805, 1],
    [1, 0],
  ],
};

function actuatorOf({ voltage, pulse }: Values<typeof parameters>): Actuator {
  const { circuit, corners } = FIT;
  return {
    ...circuit,
    voltageAt(time) {
      const next = corners.findIndex(([share]) => share * pulse > time);
      if (next < 1) return 0;
      const [[from, before], [to, after]] = corners.slice(next - 1);
      return voltage * (before + ((after - before) * (time / pulse - from)) / (to - from));
    },
  };
}

/** A drop of less volume, such as the last of a thread, does not count. */
const SPECK = 1e-3;

function measuresOf({ bodies, departed, pinchOff, ...inlet }: Survey, actuator: Actuator): Measures {
  const counted = bodies.filter(({ volume }) => volume > SPECK);
  const leader = counted.reduce<Body>((best, body) => (body.head > best.head ? body : best), bodies[0]);
  const drops = bodies.filter(({ isAttached }) => !isAttached);
  return {
    headPosition: leader.head,
    headSpeed: leader.headSpeed,
    ejectedVolume: totalOf(bodies, 'outside') + departed,
    detachedVolume: totalOf(drops, 'outside') + (pinchOff ? departed : 0),
    drops: drops.filter(({ outside }) => outside > SPECK).length,
    inletPressure: inlet.inletPressure,
    flowRate: inlet.flowRate,
    voltage: actuator.voltageAt(inlet.time),
    ...(pinchOff && { pinchOffTime: pinchOff.time, dropSpeed: pinchOff.speed, dropVolume: pinchOff.volume }),
  };
}

export const nozzle: Geometry<typeof parameters> = {
  ...TWO_PHASE,
  title: 'Ink-jet nozzle',
  parameters,
  note: 'The nozzle of Yu, Sakai and Sethian (2007): L = 25 µm and U = 6 m/s, so a unit of time is 4.17 µs and one of volume 15.6 pl. They give neither their circuit nor their waveform. Ours are a fit to their drop at Wi = 0.4, and every other setting is a prediction.',
  scaling: 'Wi = λU/L, with L the diameter of the opening and U about the speed of the drop. We is the Weber number.',
  measures: {
    headPosition: { label: 'Reach of the ink', definition: 'x_head/L' },
    headSpeed: { label: 'Speed of the head', definition: 'u_head/U' },
    ejectedVolume: { label: 'Volume outside', definition: 'V/L³' },
    detachedVolume: { label: 'Volume in drops', definition: 'V/L³' },
    dropVolume: { label: 'Volume at pinch-off', definition: 'V/L³' },
    dropSpeed: { label: 'Speed at pinch-off', definition: '⟨u⟩/U' },
    pinchOffTime: { label: 'Time of pinch-off', definition: 'tU/L' },
    drops: { label: 'Drops', definition: 'N' },
    inletPressure: { label: 'Inlet pressure', definition: 'pL/ηU' },
    flowRate: { label: 'Flow rate', definition: 'Q/UL²' },
    voltage: { label: 'Voltage', definition: 'E' },
    ...WORK_MEASURES,
  },
  typicalWi: 4,
  defaultEnd: 12,
  objection: ({ advancing, receding }) =>
    receding > advancing
      ? { path: 'geometry.receding', message: `must be at most geometry.advancing, which is ${advancing}.` }
      : undefined,
  shape(values) {
    const { weber, densityRatio, airReynolds, advancing, receding } = values;
    const left = -(BORE + CONE + CHAMBER);
    const right = left + LENGTH;
    const drive = actuatorOf(values);
    const profile = [
      [left, CHAMBER_RADIUS],
      [left + CHAMBER, CHAMBER_RADIUS],
      [-BORE, OPENING_RADIUS],
      [0, OPENING_RADIUS],
    ] as const;
    return shapeHolding(
      {
        weber,
        densityRatio,
        airReynolds,
        left,
        right,
        radius: RADIUS,
        liquid: (x) => MENISCUS - x,
        tube: { profile, advancing, receding, drive },
        measure: (survey) => measuresOf(survey, drive),
      },
      { left, right, bottom: -RADIUS, top: RADIUS },
    );
  },
};
