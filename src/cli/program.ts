// Results go to stdout and progress to stderr. Each command loads its own code, to start quickly.
import { join } from 'node:path';
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { InputError, messageOf, quote } from '../lab/input-error';
import { PRESETS } from '../lab/presets';
import { readNumber } from '../lab/readers';
import { addressOf, DEFAULT_PORT } from './address';
import { run } from './run';
import { settingsHelp } from './settings-help';
import { loadScenario } from './source';
import { formatJson, formatTable } from './table';

const FAILED = 1;
const BAD_INPUT = 2;

interface SourceOptions {
  set?: string[];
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
    .option(
      '--set <path=value>',
      'change a setting, such as flow.Wi=0.8; may be repeated',
      (setting, earlier: string[] | undefined) => [...(earlier ?? []), setting],
    )
    .addHelpText('after', settingsHelp);
}

scenarioCommand('run', 'solve a scenario and print its measures')
  .option('--json', 'print the whole report as JSON')
  .option('--out <dir>', 'also write scenario.json, result.json and a CSV file for each plot there')
  .action(async (source: string, options: SourceOptions & { json?: boolean; out?: string }) => {
    if (!(await run(await loadScenario(source, options.set), options))) process.exitCode = FAILED;
  });

scenarioCommand('link', 'print the share link of a scenario')
  .option('--base <url>', 'where the lab is served', addressOf(DEFAULT_PORT))
  .action(async (source: string, { set, base }: SourceOptions & { base: string }) => {
    if (!/^https?:\/\/\S+$/i.test(base))
      throw new InputError(`--base must be an http or https address, not ${quote(base)}.`);
    const { encodeFragment } = await import('../lab/link');
    process.stdout.write(`${base.split('#')[0]}${encodeFragment(await loadScenario(source, set))}\n`);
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
  .command('verify')
  .description('recompute the reference checks')
  .argument('[names...]', 'checks or papers; all if left out')
  .option('--quick', 'leave out the long checks')
  .option('--json', 'print the comparisons as JSON')
  .action(async (names: string[], options: { quick?: boolean; json?: boolean }) => {
    const { verify } = await import('./verify');
    if (!(await verify(names, options))) process.exitCode = FAILED;
  });

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', () => process.exit());

program.parseAsync().catch((error: unknown) => {
  // Commander has already printed its own message.
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  else {
    process.stderr.write(`wlab: ${messageOf(error)}\n`);
    process.exitCode = error instanceof InputError ? BAD_INPUT : FAILED;
  }
});
