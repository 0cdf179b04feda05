import { expect, test } from 'vitest';
import { withLabels } from '../../src/lab/setting-labels';
import { scenarioWith } from '../scenarios.js';

test.each([
  ['geometry.axisymmetric must be false here.', '“Axisymmetric” must be off here.'],
  ['method.flow must be nodal. Lower flow.Wi or geometry.ratio.', 'The method must be nodal. Lower Wi or “Ratio”.'],
  ['geometry must be planar.', 'The geometry must be planar.'],
  [
    'Raise fluid.springs, e.g. to 2.5, or fluid.constructor.',
    'Raise fluid.springs, e.g. to 2.5, or fluid.constructor.',
  ],
])('in the page, “%s” names the controls that there are', (text, expected) => {
  expect(withLabels(text, scenarioWith({ geometry: { kind: 'contraction' } }))).toBe(expected);
});
