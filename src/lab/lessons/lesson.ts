// A lesson is a few experiments. Each starts from one flow, asks what a change will do, makes it, and reads the answer
// off the two results. No step knows which of its choices is right.
import type { Chart, Outcome, Result } from '../../solvers/simulation';
import { withSettings } from '../edits';
import type { Picture } from '../picture';
import type { Document } from '../readers';
import { readScenario, type Scenario } from '../scenario';

export interface Run {
  outcome: Exclude<Outcome, { status: 'running' }>;
  charts: readonly Chart[];
}

/** What the solver gave for one scenario, and for the second of its comparison. */
export interface Observation extends Run {
  picture?: Picture;
  twin?: Run;
}

export interface Judgement<Choice extends string = string> {
  answer: Choice;
  /** The figures that decided it, in a sentence or two. */
  finding: string;
}

/** In its texts, a subscript follows an underscore. */
export interface Step<Choice extends string = string> {
  start: Document;
  /** The experiment: settings by their paths. */
  changes: Document;
  situation: string;
  question: string;
  choices: Record<Choice, string>;
  judge(before: Observation, after: Observation): Judgement<NoInfer<Choice>>;
  explanation: string;
  /** What to try afterwards, with the parts and controls below. */
  invitation: string;
  /** Of the screen. Wi’s curve could give the answer away, and waits for the experiment. */
  parts: readonly ('wi' | 'playback' | 'charts' | 'microscope' | 'view')[];
  /** The paths of settings. */
  controls?: readonly string[];
  /** A solver that breaks down is a result here. Anywhere else it leaves the question open. */
  mayFail?: true;
}

export interface Lesson {
  /** In links, for good. */
  name: string;
  title: string;
  summary: string;
  steps: readonly Step[];
}

/** Holds a step's judge to its choices. */
export const step = <Choice extends string>(described: Step<Choice>): Step => described;

export const startOf = ({ start }: Step): Scenario => readScenario(start);

export const experimentOf = ({ start, changes }: Step): Scenario => withSettings(start, Object.entries(changes));

/** The results do not hold what a judge needs. */
export class NoEvidence extends Error {}

/** The end of a run, or its last good state. */
export function resultOf({ outcome }: Run): Result {
  const result = outcome.status === 'failed' ? outcome.lastGood : outcome.result;
  if (!result) throw new NoEvidence('The solver reached no state.');
  return result;
}

/** The step's judgement, or the reason why the results allow none. */
export function judge(asked: Step, before: Observation, after: Observation): Judgement | string {
  for (const run of [before, after, before.twin, after.twin])
    if (run?.outcome.status === 'failed' && !asked.mayFail) return run.outcome.reason;
  try {
    return asked.judge(before, after);
  } catch (error) {
    if (error instanceof NoEvidence) return error.message;
    throw error;
  }
}
