import katex from 'katex';
import { expect, test } from 'vitest';
import { PRESETS } from '../../src/lab/presets';
import { FLUIDS } from '../../src/lab/registry';
import { readScenario } from '../../src/lab/scenario';
import { equationsOf } from '../../src/lab/trust/equations';
import { CONTINUUM_FLUIDS, RHEOMETER_FLUIDS, scenarioWith } from '../scenarios.js';

/** Without the marks that colour the values. */
function texOf(settings, hasValues = true) {
  const { lines, values } = equationsOf(scenarioWith(settings), hasValues);
  return [...lines, ...values].join('\n').replace(/\{\\htmlClass\{equation-value\}\{([^}]*)\}\}/g, '$1');
}

const geometry = { kind: 'rheometer' };

const withModes = Object.keys(FLUIDS)
  .filter((model) => 'modes' in FLUIDS[model].parameters)
  .map((model) => scenarioWith({ fluid: { model, modes: [{ time: 1 }, { time: 0.1 }] } }));

test('every fluid and preset can be typeset, with and without values', () => {
  const scenarios = [
    ...RHEOMETER_FLUIDS.map((model) => scenarioWith({ geometry, fluid: { model } })),
    ...withModes,
    ...PRESETS.map(({ document }) => readScenario(document)),
  ];
  for (const scenario of scenarios) {
    for (const hasValues of [true, false]) {
      const { lines, values } = equationsOf(scenario, hasValues);
      for (const tex of [...lines, ...values])
        expect(() => katex.renderToString(tex, { trust: true, strict: false }), tex).not.toThrow();
    }
  }
});

test.each(CONTINUUM_FLUIDS)('every number of %s is in its equations', (model) => {
  const { fluid } = scenarioWith({ geometry, fluid: { model } });
  const listed = texOf({ geometry, fluid }, false).split('\n').at(-1);
  const numbers = Object.values(fluid).filter((value) => typeof value === 'number');
  expect(numbers.filter((value) => !listed.includes(`= ${value}}`))).toEqual([]);
});

test('values stand in place of their symbols, and products stay products', () => {
  const tex = texOf({ 'fluid.beta': 0.25, 'flow.Wi': 0.7 });
  expect(tex).toContain(String.raw`\frac{1-0.25}{0.7}`);
  expect(tex).toContain(String.raw`2\cdot 0.25\,\mathbf D`);
  expect(texOf({ 'fluid.model': 'rolie-poly' })).toContain(String.raw`0.5\Lambda^{2\cdot (-0.5)}`);
  expect(texOf({ 'flow.Wi': 0 })).toContain(String.raw`\frac{1-0.59}{\mathrm{Wi}}`);
});

test('inertia is struck out at Re = 0 only', () => {
  expect(texOf({})).toContain('\\cancel');
  expect(texOf({ 'flow.Re': 2 })).toContain(String.raw`2\,\mathrm D\mathbf u`);
  expect(texOf({ 'flow.Re': 2 })).not.toContain('\\cancel');
});

test('only the chosen form of a law is shown', () => {
  expect(texOf({ fluid: { model: 'ptt' } })).toContain('Y = 1 + x\n');
  expect(texOf({ fluid: { model: 'ptt', form: 'exponential' } })).toContain('Y = e^x\n');
});

test('each mode has its own values', () => {
  const modes = [{ weight: 3, alpha: 0.3 }, { time: 0.1 }];
  const tex = texOf({ fluid: { model: 'giesekus', beta: 0.2, modes }, 'flow.Wi': 2 });
  expect(tex).toContain(String.raw`\sum_k`);
  expect(tex).toContain(String.raw`\alpha_k`);
  expect(tex).toMatch(/Wi\}_\{1\} = 2\}.*eta_\{1\} = 0.6\}.*alpha_\{1\} = 0.3\}/);
  expect(tex).toMatch(/Wi\}_\{2\} = 0.2\}.*eta_\{2\} = 0.2\}.*alpha_\{2\} = 0.1\}/);
});
