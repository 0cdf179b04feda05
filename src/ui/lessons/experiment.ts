// Runs a lesson's step on the live lab, and judges it by what the page's own solvers answer.
import {
  experimentOf,
  type Judgement,
  judge,
  type Observation,
  type Run,
  type Step,
  startOf,
} from '../../lab/lessons/lesson';
import { isSameProblem, type Scenario } from '../../lab/scenario';
import { command, pictures } from '../solver-link';
import { type Answer, open, useLab } from '../store';

/** Undefined until the picture and the plots have caught up with the end. */
function runOf({ outcome, shown, charts }: Answer): Run | undefined {
  if (outcome.status === 'running') return undefined;
  if (outcome.status === 'failed') return { outcome, charts };
  const { Wi, time } = outcome.result;
  return shown && !shown.isPrediction && shown.Wi === Wi && shown.time === time ? { outcome, charts } : undefined;
}

/** Opens a scenario and waits for its end. Undefined if the lab is put to another problem first. */
function observe(scenario: Scenario, signal: AbortSignal): Promise<Observation | undefined> {
  open(() => scenario);
  // The end of the last run in time can still be reported before this one has been wound back.
  let hasStarted = scenario.time.mode === 'steady';
  return new Promise((resolve) => {
    const finish = (seen?: Observation) => {
      unsubscribe();
      resolve(seen);
    };
    const look = () => {
      const state = useLab.getState();
      const { outcome } = state;
      if (signal.aborted || !isSameProblem(state.scenario, scenario)) return finish();
      hasStarted ||=
        outcome.status === 'running' ? outcome.result !== undefined : outcome.status === 'failed' && !outcome.lastGood;
      const [own, twin] = [runOf(state), state.twin && runOf(state.twin)];
      if (hasStarted && own && (twin || !scenario.compare)) finish({ ...own, twin, picture: pictures.current });
    };
    const unsubscribe = useLab.subscribe(look);
    look();
  });
}

const INTERRUPTED = 'The flow was changed before the experiment had ended.';

export class Experiment {
  private watching = new AbortController();
  private before: Promise<Observation | undefined> | undefined;

  constructor(private readonly step: Step) {}

  get isAtStart(): boolean {
    return isSameProblem(useLab.getState().scenario, startOf(this.step));
  }

  /** Shows the starting flow, in the lesson's view unless `scenario` brings another. */
  prepare(scenario = startOf(this.step)): void {
    this.stop();
    this.before = observe(scenario, this.watching.signal);
  }

  /** The judgement, or why there is none. Undefined if it was stopped. `onChange` is called once the start is solved. */
  async run(onChange: () => void): Promise<Judgement | string | undefined> {
    if (!this.before || !this.isAtStart) this.prepare();
    if (useLab.getState().playback?.isPaused && useLab.getState().outcome.status === 'running') command('play');
    const { signal } = this.watching;
    const before = await this.before;
    if (signal.aborted) return undefined;
    this.before = undefined;
    if (!before) return INTERRUPTED;
    onChange();
    const after = await observe(experimentOf(this.step), signal);
    if (signal.aborted) return undefined;
    return after ? judge(this.step, before, after) : INTERRUPTED;
  }

  stop(): void {
    this.watching.abort();
    this.watching = new AbortController();
    this.before = undefined;
  }
}
