import { existsSync, mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { settings, wlab } from '../wlab.js';

const CHANNEL = { fluid: { model: 'oldroyd-b' }, 'flow.Wi': 0.5, 'method.resolution': 'draft' };

test('--out writes the fields and every plot of the view, for both scenarios of a comparison', {
  timeout: 60_000,
}, () => {
  const out = mkdtempSync(join(tmpdir(), 'wlab-'));
  const view = {
    field: 'stressXX',
    line: [
      [0, 0],
      [0, 1],
    ],
    probes: [[0, 0.5]],
    pathline: [0, 0.5],
  };
  const { status, stdout } = wlab(
    'run',
    'channel',
    '--json',
    '--sensitivity',
    '--out',
    out,
    ...settings({ ...CHANNEL, view, 'compare.fluid.beta': 0.18 }),
  );
  expect(status).toBe(0);
  const { slopes, compare } = JSON.parse(stdout);
  expect(slopes.pressureGradient).toBeCloseTo(0, 3);
  expect(compare).toMatchObject({ status: 'converged', difference: { pressureGradient: expect.closeTo(0, 3) } });
  expect(readdirSync(out).join(' ')).toBe(
    'curve.csv fields-b-per-wi.vtu fields-b.vtu fields-per-wi.vtu fields.vtu pathline.csv probes.csv profile.csv result.json scenario.json',
  );
  // At the wall, dτ_xx/dWi = 18 (1 − β).
  const [y, a, b] = readFileSync(join(out, 'profile.csv'), 'utf8').trim().split('\n').at(-1).split(',').map(Number);
  expect([y, a / 7.38, b / 14.76]).toEqual([1, expect.closeTo(1, 1.7), expect.closeTo(1, 1.7)]);
});

test('--estimate covers the published drag, and --convergence writes its plots', { timeout: 120_000 }, () => {
  const out = mkdtempSync(join(tmpdir(), 'wlab-'));
  const { measures, trust } = JSON.parse(
    wlab('run', 'cylinder', '--json', '--estimate', ...settings({ 'flow.Wi': 0.3, 'method.resolution': 'draft' }))
      .stdout,
  );
  expect(trust.verdict).toBe('resolved');
  expect(Math.abs(measures.drag - 123.193)).toBeLessThan(trust.measures.drag.error);
  expect(wlab('run', 'channel', '--convergence', '--out', out).stdout).toContain('relative difference from the finest');
  expect(existsSync(join(out, 'convergence.csv'))).toBe(true);
});

test('a title given by --set stays text, and units give the numbers', () => {
  const units = {
    'units.size': 0.001,
    'units.speed': 0.002,
    'units.relaxationTime': 0.25,
    'units.polymerViscosity': 1,
  };
  const { scenario } = JSON.parse(
    wlab('run', 'rheometer', '--json', '--set', 'title=[1e3]', ...settings(units)).stdout,
  );
  expect(scenario).toMatchObject({ title: '[1e3]', flow: { Wi: 0.5, Re: 0 }, fluid: { beta: 0 } });
});
