// The page's end of the solver worker. One call is in flight at a time and the next carries the
// newest scenario, so neither requests nor frames ever queue.
import type { Command, Update } from '../src/lab/live-session';
import type { Scenario } from '../src/lab/scenario';
import { employ } from './lifeline';
import type { SolverEndpoint } from './solver.worker';

export interface Connection {
  show(scenario: Scenario): Promise<Update>;
  work(commands: Command[], limit: number): Promise<Update>;
  close(): void;
}

function connectWorker(): Connection {
  const worker = new Worker(new URL('./solver.worker.ts', import.meta.url), { type: 'module' });
  const { remote, death, dismiss } = employ<SolverEndpoint>(worker);
  // Racing each call against `death` would keep every update alive for as long as the worker.
  let failCall: (error: unknown) => void = () => {};
  let isDead = false;
  death.catch((error: unknown) => {
    isDead = true;
    failCall(error);
  });
  const guard = (call: Promise<Update>): Promise<Update> =>
    new Promise((resolve, reject) => {
      if (isDead) reject(new Error('the worker stopped'));
      failCall = reject;
      call.then(resolve, reject);
    });
  return {
    show: (scenario) => guard(remote.show(scenario)),
    work: (commands, limit) => guard(remote.work(commands, limit)),
    close: dismiss,
  };
}

const CRASHED: Update = {
  outcome: {
    status: 'failed',
    isCrash: true,
    reason: 'The solver’s worker stopped twice, perhaps for lack of memory. Change any setting to start it again.',
  },
  curve: [],
  readings: [],
  isIdle: true,
};

export class SolverClient {
  /** A run in time goes no further than this until it is raised. */
  limit = Infinity;
  /** Called when a worker has died, and a new one has taken up the scenario from its start. */
  onRestart = (): void => {};
  private isClosed = false;
  private connection: Connection | undefined;
  private newest: Scenario | undefined;
  private readonly commands: Command[] = [];
  private isRunning = false;
  /** The last scenario for which a dead worker was replaced. It may be what kills them, so it gets no third. */
  private retried: Scenario | undefined;

  /** `onUpdate` is also told which scenario the update answers. */
  constructor(
    private readonly onUpdate: (update: Update, scenario: Scenario) => void,
    private readonly connect = connectWorker,
  ) {}

  request(scenario: Scenario): void {
    this.newest = scenario;
    if (!this.isRunning) void this.pump(scenario);
  }

  send(command: Command): void {
    this.commands.push(command);
    if (this.newest) this.request(this.newest);
  }

  /** For good. */
  close(): void {
    this.isClosed = true;
    this.connection?.close();
  }

  private async pump(first: Scenario): Promise<void> {
    this.isRunning = true;
    let scenario = first;
    let needsShowing = true;
    for (;;) {
      let update = await this.call(needsShowing ? scenario : undefined);
      if (update === CRASHED && !this.isClosed && this.retried !== this.newest) {
        scenario = this.retried = this.newest ?? scenario;
        update = await this.call(scenario);
        if (update !== CRASHED) this.onRestart();
      }
      if (this.isClosed) return;
      this.onUpdate(update, scenario);
      const isOutdated = this.newest !== scenario;
      if (update.isIdle && !isOutdated && this.commands.length === 0) break;
      // A slice of work follows each prediction, or a steady drag would starve the solver.
      needsShowing = isOutdated && (!needsShowing || update.outcome.status !== 'running');
      if (needsShowing) scenario = this.newest ?? scenario;
    }
    this.isRunning = false;
  }

  private async call(scenario: Scenario | undefined): Promise<Update> {
    try {
      this.connection ??= this.connect();
      return await (scenario
        ? this.connection.show(scenario)
        : this.connection.work(this.commands.splice(0), this.limit));
    } catch {
      this.commands.length = 0;
      this.connection?.close();
      this.connection = undefined;
      return CRASHED;
    }
  }
}
