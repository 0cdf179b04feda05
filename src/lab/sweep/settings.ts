import type { Scenario } from '../scenario';

export type SweepSettings = unknown;

export const readSweep = (value: unknown, _scenario: Scenario): SweepSettings => value;
