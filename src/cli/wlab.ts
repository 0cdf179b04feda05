#!/usr/bin/env node
// Starts the program from V8's code cache. Parsing it afresh would take a fifth of a small solve.
// The build writes the cache, after a first run; any other Node rejects it and parses as usual.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

// Node 20 optimises set-up code that will never run again. Later versions have no such flag.
if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=500000');

const isPriming = process.env.WLAB_PRIME_CACHE === '1';
const loaded = new Map<string, object>();
const scripts = new Map<string, Script>();

/** The `require` of the program, whose own pieces all lie beside this file. */
function load(name: string): unknown {
  if (!name.startsWith('./')) return require(name);
  if (loaded.has(name)) return loaded.get(name);
  const filename = join(__dirname, name);
  const cache = `${filename}.cache`;
  const script = new Script(`(function (require, exports, __dirname) {${readFileSync(filename, 'utf8')}\n})`, {
    filename,
    cachedData: !isPriming && existsSync(cache) ? readFileSync(cache) : undefined,
  });
  scripts.set(cache, script);
  const exported = {};
  loaded.set(name, exported);
  script.runInThisContext()(load, exported, __dirname);
  return exported;
}

if (isPriming) {
  process.on('exit', () => {
    for (const [cache, script] of scripts) writeFileSync(cache, script.createCachedData());
  });
}
load('./program.cjs');
