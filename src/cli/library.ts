// The package's entry for Node. What it promises is in library-types.d.ts.
import { withSettings } from '../lab/edits';
import { InputError, quote } from '../lab/input-error';
import { type Document, isDocument, readObject } from '../lab/readers';
import { crewFor } from './crew';
import type * as Promised from './library-types';
import { solveScenario } from './solve';
import { isPath, readSource } from './source';

export { InputError };

async function documentOf(source: unknown): Promise<Document> {
  if (typeof source === 'string') return readSource(source);
  if (isDocument(source)) return source;
  throw new InputError(
    `The source must be a scenario, a file’s path, a preset’s name or a link, not ${quote(source)}.`,
  );
}

function readSettings(set: unknown = {}): [path: string, value: unknown][] {
  if (!isDocument(set))
    throw new InputError(`options.set must be an object such as { 'flow.Wi': 0.8 }, not ${quote(set)}.`);
  return Object.entries(set).map(([path, value]) => {
    if (!isPath(path)) throw new InputError(`options.set takes paths such as flow.Wi, not ${quote(path)}.`);
    return [path, value ?? undefined];
  });
}

function readSwitch(value: unknown, name: string): boolean {
  if (value === undefined || typeof value === 'boolean') return value ?? false;
  throw new InputError(`options.${name} must be true or false, not ${quote(value)}.`);
}

/** As printed and read back, it shares nothing with the solver. The parameter's type holds the report to the promise. */
const asPrinted = (report: Omit<Promised.Report, 'scenario' | 'compare'>): Promised.Report =>
  JSON.parse(JSON.stringify(report)) as Promised.Report;

export const run: typeof Promised.run = async (source, options) => {
  const { set, jobs, estimate, convergence } = readObject(options, 'options', [
    'set',
    'jobs',
    'estimate',
    'convergence',
  ]);
  const scenario = withSettings(await documentOf(source), readSettings(set));
  const { report } = await solveScenario(scenario, crewFor(jobs, 'options.jobs'), {
    estimate: readSwitch(estimate, 'estimate'),
    convergence: readSwitch(convergence, 'convergence'),
  });
  return asPrinted(report);
};
