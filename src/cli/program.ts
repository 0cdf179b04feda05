// Results go to stdout and progress to stderr. Each command loads its own code, to start quickly.
import { join } from 'node:path';
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { InputError, messageOf, quote } from '../lab/input-error';
import { PRESETS } from '../lab/presets';
import { readNumber } from '../lab/readers';
import type { Scenario } from '../lab/scenario';
import { readVaried } from '../lab/sweep/settings';
import { addressOf, DEFAULT_PORT } from './address';
import { type RunOptions, run } from './run';
import { settingsHelp } from './settings-help';
import { loadScenario } from './source';
import type { SweepOptions } from './sweep/sweep';
import { formatJson, formatTable } from './table';
import type { VerifyOptions } from './verify';

const FAILED = 1;
const BAD_INPUT = 2;

interface SourceOptions {
  set?: string[];
  vary?: string[];
}

const collect = (value: string, earlier: string[] | undefined): string[] => [...(earlier ?? []), value];

const VARY = [
  '--vary <path=values>',
  'sweep a setting over FROM:TO:POINTS, FROM:TO:POINTS:log or a list A,B,C; may be repeated',
  collect,
] as const;

function readBase(base: string): string {
  if (/^https?:\/\/\S+$/i.test(base)) return base;
  throw new InputError(`--base must be an http or https address, not ${quote(base)}.`);
}

const BASE = ['--base <url>', 'where the lab is served', readBase, addressOf(DEFAULT_PORT)] as const;

/** --vary replaces the scenario's own sweep. */
async function loadSwept(source: string, { set, vary }: SourceOptions): Promise<Scenario> {
  const scenario = await loadScenario(source, set);
  return vary ? { ...scenario, sweep: readVaried(vary, '--vary') } : scenario;
}

const program = new Command('wlab')
  .description('Weissenberg Lab: viscoelastic flow in the browser and on the command line.')
  .version(version)
  .exitOverride()
  .enablePositionalOptions()
  .helpCommand(true)
  .option('--port <number>', `serve the lab on this port of loopback (default ${DEFAULT_PORT})`)
  .argument('[command]', 'left out, wlab serves the lab and prints its address')
  .usage('[command] [options]')
  .action(async (command: string | undefined, { port }: { port?: string }) => {
    if (command !== undefined) {
      throw new InputError(
        `${quote(command)} is not a command. Use ${program.commands.map((known) => known.name()).join(', ')}, or none to serve the lab.`,
      );
    }
    const { serve } = await import('./serve');
    await serve(
      join(__dirname, '../site'),
      port === undefined ? undefined : readNumber(port, '--port', { min: 0, max: 65535, integer: true }),
    );
  });

function scenarioCommand(name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('<source>', 'a scenario file, a preset name or a share link')
    .option('--set <path=value>', 'change a setting, such as flow.Wi=0.8; may be repeated', collect)
    .addHelpText('after', settingsHelp);
}

scenarioCommand('run', 'solve a scenario and print its measures')
  .option('--json', 'print the whole report as JSON')
  .option('--out <dir>', 'also write scenario.json, result.json, fields.vtu and a CSV file for each plot there')
  .option('--jobs <n>', 'how many threads share an ensemble; the result is the same (default: one for each core)')
  .option('--sensitivity', 'also find d/dWi of each measure and field')
  .option('--estimate', 'also estimate the error, from a second resolution')
  .option('--convergence', 'also solve on a ladder of resolutions')
  .action(async (source: string, options: SourceOptions & RunOptions & { sensitivity?: boolean }) => {
    const settings = [...(options.set ?? []), ...(options.sensitivity ? ['view.sensitivity=true'] : [])];
    if (!(await run(await loadScenario(source, settings), options))) process.exitCode = FAILED;
  });

scenarioCommand('sweep', 'solve a scenario over ranges of its settings, and print CSV; run again, it resumes')
  .option(...VARY)
  .option('--jobs <n>', 'how many points to solve at once (default: one for each core)')
  .option('--out <dir>', 'keep the finished rows there, and write sweep.csv')
  .option('--shard <k/n>', 'solve only the kth of n parts; wlab merge joins them')
  .option('--slurm <n>', 'solve nothing, and print a Slurm array script of n shards')
  .action(async (source: string, options: SourceOptions & SweepOptions) => {
    const { sweep } = await import('./sweep/sweep');
    if (!(await sweep(await loadSwept(source, options), options))) process.exitCode = FAILED;
  });

program
  .command('merge')
  .description('print the CSV of a whole sweep from its shards')
  .argument('<paths...>', 'the --out folders of the shards, or their .jsonl files')
  .action(async (paths: string[]) => {
    const { merge } = await import('./sweep/merge');
    if (!(await merge(paths))) process.exitCode = FAILED;
  });

scenarioCommand('link', 'print the share link of a scenario')
  .option(...VARY)
  .option(...BASE)
  .action(async (source: string, { base, ...options }: SourceOptions & { base: string }) => {
    const { encodeFragment } = await import('../lab/link');
    const scenario = await loadSwept(source, options);
    if (options.vary) (await import('../lab/sweep/plan')).planSweep(scenario);
    process.stdout.write(`${base.split('#')[0]}${encodeFragment(scenario)}\n`);
  });

program
  .command('presets')
  .description('list the presets')
  .option('--json', 'print them as JSON')
  .action(({ json }: { json?: boolean }) => {
    const presets = PRESETS.map(({ name, title, paper }) => ({ name, title, paper }));
    process.stdout.write(
      json ? formatJson(presets) : formatTable(presets.map(({ name, title, paper }) => [name, title, paper ?? ''])),
    );
  });

program
  .command('lessons')
  .description('list the lessons with their links, or run one and print its answers')
  .argument('[name]', 'the lesson to run')
  .option('--json', 'print JSON')
  .option(...BASE)
  .action(async (name: string | undefined, options: { json?: boolean; base: string }) => {
    const { listLessons, runLesson } = await import('./lessons');
    if (name === undefined) listLessons(options);
    else if (!(await runLesson(name, options))) process.exitCode = FAILED;
  });

program
  .command('verify')
  .description('recompute the reference checks')
  .argument('[names...]', 'checks or papers; all if left out')
  .option('--quick', 'leave out the long checks')
  .option('--json', 'print the comparisons as JSON')
  .option('--jobs <n>', 'how many checks to run at once (default: one for each core, up to 8)')
  .action(async (names: string[], options: VerifyOptions) => {
    const { verify } = await import('./verify');
    if (!(await verify(names, options))) process.exitCode = FAILED;
  });

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') process.exit();
  process.stderr.write(`wlab: the results cannot be written: ${error.message}.\n`);
  process.exit(FAILED);
});

program.parseAsync().catch((error: unknown) => {
  // Commander has already printed its own message.
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  else {
    process.stderr.write(`wlab: ${messageOf(error)}\n`);
    process.exitCode = error instanceof InputError ? BAD_INPUT : FAILED;
  }
});
