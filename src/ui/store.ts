// The page's state: the scenario, which is always valid, and the solver's latest word on it.
import { create } from 'zustand';
import { InputError } from '../lab/input-error';
import { PRESETS } from '../lab/presets';
import { readScenario, type Scenario, withSetting } from '../lab/scenario';
import type { CurvePoint, Frame, Outcome, Reading } from '../lab/types';
import type { Extents } from './colour-range';

/** A frame without its arrays, which never pass through React. */
export interface Shown extends Pick<Frame, 'Wi' | 'isPrediction' | 'measures'> {
  extents: Extents;
}

export interface LabState {
  scenario: Scenario;
  outcome: Outcome;
  shown?: Shown;
  curve: CurvePoint[];
  readings: (Reading | null)[];
  /** Why a link or file could not be opened. */
  notice?: string;
}

export const useLab = create<LabState>(() => ({
  scenario: readScenario(PRESETS[0].document),
  outcome: { status: 'running' },
  curve: [],
  readings: [],
}));

/** Adopts the document that `read` gives, or else keeps the scenario and returns the reason. */
function adopt(read: () => unknown): string | undefined {
  try {
    useLab.setState({ scenario: readScenario(read()) });
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** Changes one setting, or removes it if `value` is undefined. Returns the reason if it cannot. */
export function change(path: string, value: unknown): string | undefined {
  return adopt(() => withSetting(useLab.getState().scenario, path, value));
}

export function open(read: () => unknown): void {
  useLab.setState({ notice: adopt(read) });
}
