// The equivalent circuit behind the inlet. The paper's is not published, so this one is the lab's own: an actuator
// that displaces a volume a for each volt E, a chamber of compliance C, and a supply channel of inertance M and
// resistance R from a reservoir at the pressure 0. The flow's rate Q feeds back:
//
//   C dp/dt = a dE/dt + Q_s − Q,      M dQ_s/dt = −p − R Q_s.
import type { Tube } from '../../geometry/phases';
import type { PhaseState } from './state';

/** Moves the inlet's pressure on by a step, and then the supply with that new pressure, which keeps the ringing neutral. */
export function advanceCircuit(numbers: PhaseState['numbers'], drive: Tube['drive'], rate: number, dt: number): void {
  if (typeof drive === 'number') {
    numbers.inletPressure = drive;
    return;
  }
  const { stroke, compliance, inertance, resistance } = drive;
  const displaced = stroke * (drive.voltageAt(numbers.time + dt) - drive.voltageAt(numbers.time));
  numbers.inletPressure += (displaced + dt * (numbers.supplyRate - rate)) / compliance;
  numbers.supplyRate = (inertance * numbers.supplyRate - dt * numbers.inletPressure) / (inertance + dt * resistance);
}
