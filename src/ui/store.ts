// The page's state: the scenario, which is always valid, and the solver's latest word on it.
import { create } from 'zustand';
import { edited } from '../lab/edits';
import { InputError } from '../lab/input-error';
import type { Update } from '../lab/live-session';
import { PRESETS } from '../lab/presets';
import { readScenario, type Scenario } from '../lab/scenario';
import type { Chart, CurvePoint, Frame, Outcome, Reading } from '../lab/types';
import type { Extents } from './colour-range';

/** A frame without its arrays, which never pass through React. */
export interface Shown extends Pick<Frame, 'Wi' | 'time' | 'isPrediction' | 'measures'> {
  extents: Extents;
}

export interface LabState {
  scenario: Scenario;
  outcome: Outcome;
  shown?: Shown;
  curve: CurvePoint[];
  charts: Chart[];
  playback?: Update['playback'];
  readings: (Reading | null)[];
  /** Counts the presets, links and files opened. Each runs from its start, where an edit would go on. */
  opened: number;
  /** Why a link or file could not be opened. */
  notice?: string;
}

export const useLab = create<LabState>(() => ({
  scenario: readScenario(PRESETS[0].document),
  outcome: { status: 'running' },
  curve: [],
  opened: 0,
  charts: [],
  readings: [],
}));

/** The scenario in the document that `read` gives, or the reason why there is none. */
function attempt(read: () => unknown): Scenario | string {
  try {
    return readScenario(read());
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

const attemptChange = (path: string, value: unknown) => attempt(() => edited(useLab.getState().scenario, path, value));

/** Changes one setting, or removes it if `value` is undefined. Returns the reason if it cannot. */
export function change(path: string, value: unknown): string | undefined {
  const scenario = attemptChange(path, value);
  if (typeof scenario === 'string') return scenario;
  useLab.setState({ scenario });
  return undefined;
}

/** What `change` would return. */
export function refusalOf(path: string, value: unknown): string | undefined {
  const scenario = attemptChange(path, value);
  return typeof scenario === 'string' ? scenario : undefined;
}

export function open(read: () => unknown): void {
  const scenario = attempt(read);
  useLab.setState(({ opened }) =>
    typeof scenario === 'string' ? { notice: scenario } : { scenario, notice: undefined, opened: opened + 1 },
  );
}
