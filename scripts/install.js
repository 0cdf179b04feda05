// Installs the locked dependencies unless exactly those are already there.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19) || major === 21 || (major === 22 && minor < 12)) {
  console.error(`Building needs Node 20.19, or 22.12 or later, and this is ${process.versions.node}.`);
  process.exit(1);
}

const packagesIn = (lockFile) => JSON.parse(readFileSync(lockFile, 'utf8')).packages;
const RECORD = 'node_modules/.package-lock.json';
const installed = existsSync(RECORD) ? packagesIn(RECORD) : {};
const isMissing = ([path, { version, optional }]) => path !== '' && !optional && installed[path]?.version !== version;

if (Object.entries(packagesIn('package-lock.json')).some(isMissing)) {
  // No dependency needs an install script, and ours would only build twice.
  execSync('npm ci --include=dev --ignore-scripts', { stdio: ['ignore', process.stderr, 'inherit'] });
}
