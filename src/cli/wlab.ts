#!/usr/bin/env node
// Starts the program from V8's code cache. Parsing it afresh would take a fifth of a small solve.
// The build writes the cache, after a first run; any other Node rejects it and parses as usual.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

// Node 20 optimises set-up code that will never run again. Later versions have no such flag.
if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=500000');

const program = join(__dirname, 'program.cjs');
const cache = `${program}.cache`;
const isPriming = process.env.WLAB_PRIME_CACHE === '1';

const script = new Script(`(function (require, exports, __dirname) {${readFileSync(program, 'utf8')}\n})`, {
  filename: program,
  cachedData: !isPriming && existsSync(cache) ? readFileSync(cache) : undefined,
});
if (isPriming) process.on('exit', () => writeFileSync(cache, script.createCachedData()));
script.runInThisContext()(require, {}, __dirname);
