// The page's state: the scenario, which is always valid, and the solver's latest word on it.

import { create } from 'zustand';
import type { Composition } from '../lab/composition';
import { edited } from '../lab/edits';
import { InputError } from '../lab/input-error';
import type { Update } from '../lab/live-session';
import { PRESETS } from '../lab/presets';
import { isSame, readScenario, type Scenario, twinOf } from '../lab/scenario';
import type { Sensitivity } from '../lab/sensitivity';
import { withLabels } from '../lab/setting-labels';
import type { Chart, CurvePoint, Frame, Outcome, Point, Reading } from '../lab/types';
import type { Extent } from './colour-range';

/** What one solver has said last. Arrays never pass through React. */
export interface Answer {
  outcome: Outcome;
  shown?: Pick<Frame, 'Wi' | 'time' | 'isPrediction' | 'measures'>;
  curve: CurvePoint[];
  charts: Chart[];
  race?: Update['race'];
  playback?: Update['playback'];
  readings: (Reading | null)[];
  /** Of what is shown, or why there is none. */
  sensitivity?: Omit<Sensitivity, 'fields'> | string;
}

export const NO_ANSWER: Answer = { outcome: { status: 'running' }, curve: [], charts: [], readings: [] };

export interface LabState extends Answer {
  scenario: Scenario;
  /** For the second scenario of a comparison. */
  twin?: Answer;
  /** What the colours show. */
  painted?: Omit<Composition, 'panes'> & { extent: Extent };
  /** The plots along the view's line and pathline, and the course of that. */
  traces: { charts: Chart[]; path: Point[] };
  /** What a press on the flow places. */
  tool: 'probe' | 'line' | 'pathline' | 'microscope';
  /** Whether the set-up panel edits the second scenario. */
  editsTwin: boolean;
  /** Scenarios to go back and forward to, the nearest last. */
  past: Scenario[];
  future: Scenario[];
  /** Values that the scenario refused, but that are too much work to lose, the latest last. Undo drops them first. */
  drafts: { value: unknown; reason: string }[];
  /** Counts the presets, links and files opened. Each runs from its start, where an edit would go on. */
  opened: number;
  /** Why a link or file could not be opened. */
  notice?: string;
}

export const useLab = create<LabState>(() => ({
  ...NO_ANSWER,
  scenario: readScenario(PRESETS[0].document),
  traces: { charts: [], path: [] },
  tool: 'probe',
  editsTwin: false,
  past: [],
  future: [],
  drafts: [],
  opened: 0,
}));

/** The scenario that the set-up panel and the drawing tools work on. */
export const editedScenario = ({ scenario, editsTwin }: Pick<LabState, 'scenario' | 'editsTwin'>): Scenario =>
  (editsTwin && twinOf(scenario)) || scenario;

const MOST_UNDOS = 100;
/** Changes of one setting that follow each other this closely, as in a drag, are undone together. */
const GESTURE_MILLISECONDS = 700;

let lastChange: { path: string; clock: number; gesture?: object } | undefined;

/** Sections that have not changed keep their identity, so that panels which show only those are not drawn again. */
function sharing(scenario: Scenario, previous: Scenario): Scenario {
  const kept = Object.entries(previous).filter(([key, section]) => isSame(section, scenario[key as keyof Scenario]));
  return { ...scenario, ...Object.fromEntries(kept) };
}

function adopt(read: Scenario, path?: string, more?: Partial<LabState>, gesture?: object): void {
  const { scenario: previous, past, future, shown } = useLab.getState();
  const scenario = sharing(read, previous);
  const clock = performance.now();
  const isNew = !isSame(scenario, previous);
  const isContinued =
    path !== undefined &&
    path === lastChange?.path &&
    gesture === lastChange.gesture &&
    (gesture !== undefined || clock - lastChange.clock < GESTURE_MILLISECONDS);
  // A gesture that ends where it began leaves nothing to undo.
  if (gesture && isContinued && isSame(scenario, past.at(-1))) {
    lastChange = undefined;
    return useLab.setState({ scenario, past: past.slice(0, -1) });
  }
  if (isNew || isContinued) lastChange = path === undefined ? undefined : { path, clock, gesture };
  useLab.setState({
    scenario,
    // The link that the page opens with replaces a scenario that nobody has seen.
    past: isNew && !isContinued && (shown || path) ? [...past.slice(1 - MOST_UNDOS), previous] : past,
    future: isNew ? [] : future,
    ...more,
  });
}

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  const state = useLab.getState();
  const scenario = state[from].at(-1);
  lastChange = undefined;
  if (scenario) useLab.setState({ scenario, [from]: state[from].slice(0, -1), [to]: [...state[to], state.scenario] });
}

export function undo(): void {
  const { drafts } = useLab.getState();
  if (drafts.length > 0) useLab.setState({ drafts: drafts.slice(0, -1) });
  else travel('past', 'future');
}

export const useCanUndo = (): boolean => useLab(({ past, drafts }) => past.length + drafts.length > 0);
export const redo = (): void => travel('future', 'past');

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

/**
 * Changes one setting, or removes it if `value` is undefined. Returns the reason if it cannot. Changes
 * with the same `gesture` are undone together, however slow.
 */
export function change(path: string, value: unknown, gesture?: object): string | undefined {
  const scenario = attemptChange(path, value);
  if (typeof scenario === 'string') return scenario;
  adopt(scenario, path, undefined, gesture);
  return undefined;
}

/** Why `change` would refuse, in the words of the controls. */
export function refusalOf(path: string, value: unknown): string | undefined {
  const scenario = attemptChange(path, value);
  return typeof scenario === 'string' ? withLabels(scenario, editedScenario(useLab.getState())) : undefined;
}

export function open(read: () => unknown): void {
  const scenario = attempt(read);
  if (typeof scenario === 'string') return useLab.setState({ notice: scenario });
  const { tool: held, opened } = useLab.getState();
  // The microscope comes and goes with the scenario, since it takes room from the flow.
  const tool = scenario.view.microscope ? 'microscope' : held === 'microscope' ? 'probe' : held;
  adopt(scenario, undefined, { notice: undefined, editsTwin: false, opened: opened + 1, tool });
}
