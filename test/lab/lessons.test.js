// Runs every lesson, and holds the solver to what its text says. The answers that the explanations assume stand only here.
import { expect, test } from 'vitest';
import { edited } from '../../src/lab/edits';
import { LESSONS, readLesson } from '../../src/lab/lessons';
import { fieldAt, measureOf, peakOf, standardErrorOf } from '../../src/lab/lessons/evidence';
import { experimentOf, judge, resultOf, startOf } from '../../src/lab/lessons/lesson';
import { lessonQuery, readLessonQuery } from '../../src/lab/lessons/link';
import { Observer } from '../../src/lab/lessons/observer';
import { readScenario } from '../../src/lab/scenario';
import { settingsOf } from '../../src/ui/share/embedding';

const near = (value, expected, share) => expect(Math.abs(value / expected - 1)).toBeLessThan(share);
const squareLength = (seen) => measureOf(seen, 'meanSquareLength');
const stretchAt = (seen, x, y = 0) => fieldAt(seen, 'stretch', [x, y]);
const peakOnAxis = (seen) => Math.max(...[-1, -0.5, 0, 0.5, 1].map((x) => stretchAt(seen, x)));
const asymmetry = (seen) => Math.abs(measureOf(seen, 'asymmetry'));

/** For each step: its answer, and a check of the rest of its text. `attempt` edits the experiment, as a student would. */
const CLAIMS = {
  'weissenberg-number': [
    [
      'less',
      ({ before, after }) => {
        for (const seen of [before, after]) {
          const [xx, xy, yy] = ['XX', 'XY', 'YY'].map((part) => fieldAt(seen, `conformation${part}`, [0, 0]));
          near((2 * xy) / (xx - yy), 1 / resultOf(seen).Wi, 1e-4);
        }
      },
    ],
    [
      'more',
      async ({ before, after, attempt }) => {
        expect([before, after].map((seen) => resultOf(seen).Wi)).toEqual([0.12, 0.6]);
        near(stretchAt(await attempt({ 'flow.Wi': 0.12 }), 0, 1.02), stretchAt(before, 0, 1.02), 1e-4);
      },
    ],
  ],
  'normal-stresses': [
    [
      'quadruple',
      async ({ after, attempt }) => {
        near(measureOf(after, 'N1'), 2 * 2 * 0.9, 1e-6);
        const diluted = await attempt({ 'fluid.beta': 0.55 });
        near(measureOf(diluted, 'N1'), measureOf(after, 'N1') / 2, 1e-6);
        near(measureOf(diluted, 'shearStress'), measureOf(after, 'shearStress'), 1e-6);
      },
    ],
    [
      'more',
      async ({ before, attempt, answerFor }) => {
        expect(answerFor(before)).toBe('less');
        expect(answerFor(await attempt({ 'flow.Re': 30 }))).toBe('less');
      },
    ],
  ],
  'coil-stretch': [
    [
      'steep',
      async ({ before, after, attempt }) => {
        // At rest ⟨q²⟩ = 3b/(b + 5).
        near(squareLength(before), 300 / 105, 0.15);
        expect(squareLength(after) / squareLength(before)).toBeGreaterThan(8);
        const [below, above] = [await attempt({ 'flow.Wi': 0.4 }), await attempt({ 'flow.Wi': 0.6 })];
        near(squareLength(above) / squareLength(below), 3, 0.1);
      },
    ],
    ['less', async ({ attempt, answerFor }) => expect(answerFor(await attempt({ 'flow.Wi': 5 }))).toBe('less')],
  ],
  'cylinder-wake': [
    [
      'less',
      async ({ after, attempt }) => {
        near(measureOf(after, 'drag'), 117.775, 2e-4);
        const drags = [measureOf(after, 'drag')];
        for (const Wi of [0.75, 0.9, 1]) drags.push(measureOf(await attempt({ 'flow.Wi': Wi }), 'drag'));
        expect(Math.min(...drags)).toBe(drags[1]);
        expect(drags[3]).toBeGreaterThan(drags[2]);
      },
    ],
    [
      'more',
      async ({ before, after, attempt, answerFor }) => {
        expect(answerFor(before)).toBe('same');
        expect(stretchAt(after, 2)).toBeGreaterThan(2 * stretchAt(after, 2, 0.3));
        expect(stretchAt(after, 2) - 1).toBeGreaterThan(4 * (stretchAt(await attempt({ 'flow.Wi': 0.35 }), 2) - 1));
      },
    ],
  ],
  'contraction-vortex': [
    [
      'less',
      async ({ before, after, attempt }) => {
        expect(measureOf(after, 'vortexIntensity')).toBeLessThan(measureOf(before, 'vortexIntensity'));
        near(fieldAt(after, 'speed', [30, 0]) / fieldAt(after, 'speed', [-18, 0]), 4, 0.01);
        expect(peakOnAxis(after)).toBeLessThan(1.5);
        const further = await attempt({ 'flow.Wi': 2 });
        expect(measureOf(further, 'vortexLength')).toBeLessThan(measureOf(after, 'vortexLength'));
      },
    ],
    [
      'more',
      ({ before, after }) => {
        near(fieldAt(after, 'speed', [30, 0]) / fieldAt(after, 'speed', [-18, 0]), 16, 0.01);
        expect(peakOnAxis(after)).toBeGreaterThan(1.5);
        expect(fieldAt(after, 'speed', [-2, 0])).toBeGreaterThan(fieldAt(before, 'speed', [-2, 0]));
      },
    ],
  ],
  'elastic-waves': [
    [
      'overshoot',
      async ({ before, after, attempt, answerFor }) => {
        near(peakOf(before, 'centreSpeed').value, 1.5, 1e-3);
        // Free acceleration is 3/Re.
        const { x, series } = after.charts[0];
        const early = x.findIndex((time) => time > 0.3);
        near(series.find(({ label }) => label === 'centreSpeed').y[early], 3 * x[early], 0.01);
        expect(answerFor(await attempt({ 'fluid.beta': 0.9 }))).toBe('same');
      },
    ],
    [
      'double',
      async ({ before, after, attempt }) => {
        const heavy = await attempt({ 'flow.Re': 4 });
        const [first, second, third] = [before, after, heavy].map((seen) => peakOf(seen, 'centreSpeed').time);
        near(first, 1, 0.25);
        near(second, 2, 0.25);
        near(third, 2 * second, 0.25);
      },
    ],
  ],
  'cross-slot': [
    [
      'lopsided',
      async ({ before, attempt }) => {
        expect(asymmetry(before)).toBeLessThan(1e-6);
        expect(asymmetry(await attempt({ 'flow.Wi': 0.25 }))).toBeLessThan(1e-6);
      },
    ],
    [
      'even',
      async ({ after, attempt }) => {
        expect(stretchAt(after, 0)).toBeLessThan(3);
        expect(asymmetry(await attempt({ 'fluid.b': 10000 }))).toBeGreaterThan(0.1);
      },
    ],
  ],
  'high-weissenberg': [
    [
      'broken',
      async ({ before, after, attempt, answerFor }) => {
        expect(answerFor(before)).toBe('sound');
        expect(resultOf(after).health.smallestEigenvalue).toBeLessThan(0);
        expect(answerFor(await attempt({ 'flow.Wi': 0.5 }))).toBe('negative');
      },
    ],
    ['sound', async ({ attempt, answerFor }) => expect(answerFor(await attempt({ 'flow.Wi': 5 }))).toBe('sound')],
    ['drag', ({ before, after }) => near(measureOf(after, 'drag'), measureOf(before, 'drag'), 0.01)],
  ],
  closures: [
    [
      'same',
      async ({ after, attempt }) => {
        const noise = (seen) => standardErrorOf(seen, 'N1') * Math.sqrt(resultOf(seen).health.members);
        const fewer = await attempt({ 'method.resolution': 'draft' });
        expect(resultOf(fewer).health.members).toBeGreaterThan(1000);
        expect(standardErrorOf(fewer, 'N1')).toBeGreaterThan(standardErrorOf(after, 'N1'));
        near(noise(fewer), noise(after), 0.3);
      },
    ],
    [
      'less',
      async ({ attempt }) => {
        const late = await attempt({ 'time.end': 8 });
        near(squareLength(late), squareLength(late.twin), 0.05);
      },
    ],
  ],
  'jets-and-filaments': [
    [
      'more',
      async ({ before, after, attempt }) => {
        near(measureOf(before, 'neckTroutonRatio'), 3, 0.01);
        expect(measureOf(after, 'neckTroutonRatio')).toBeGreaterThan(15);
        const weak = await attempt({ 'flow.Wi': 0.05, compare: undefined });
        near(measureOf(weak, 'neckRadius'), measureOf(before, 'neckRadius'), 0.1);
      },
    ],
    [
      'tied',
      async ({ before, after, attempt }) => {
        expect(measureOf(after, 'headPosition')).toBeLessThan(0.8 * measureOf(before, 'headPosition'));
        for (const seen of [before, await attempt({ 'flow.Wi': 0.05, compare: undefined })])
          expect(measureOf(seen, 'pinchOffTime')).toBeLessThan(8);
      },
    ],
  ],
};

test('the names in lessons’ links stay', () => {
  expect(LESSONS.map(({ name }) => name)).toEqual(Object.keys(CLAIMS));
});

test.each(LESSONS)('$name: the solver bears out the text', async ({ name, steps }) => {
  const observer = new Observer();
  expect(steps).toHaveLength(CLAIMS[name].length);
  for (const [index, step] of steps.entries()) {
    const [answer, check] = CLAIMS[name][index];
    const experiment = experimentOf(step);
    const [before, after] = [await observer.observe(startOf(step)), await observer.observe(experiment)];
    const judged = judge(step, before, after);
    expect(judged).toMatchObject({ answer, finding: expect.not.stringMatching(/NaN|undefined|Infinity/) });

    // Had the change done nothing, the judge would not have said the same.
    const answerFor = (seen) => judge(step, before, { ...seen, twin: before }).answer;
    expect(answerFor(before) === answer).toBe(answer === 'same');

    const offered = [...(step.controls ?? []), ...(step.parts.includes('wi') ? ['flow.Wi'] : [])];
    expect(settingsOf(experiment).map(({ path }) => path)).toEqual(expect.arrayContaining(offered));
    const attempt = (changes) => {
      expect([...offered, 'compare']).toEqual(expect.arrayContaining(Object.keys(changes)));
      const edit = (scenario, [path, value]) => readScenario(edited(scenario, path, value));
      return observer.observe(Object.entries(changes).reduce(edit, experiment));
    };
    await check({ before, after, attempt, answerFor });
  }
});

test('a solver that fails, or gives too little, leaves the question open and says why', () => {
  const [step] = readLesson('cylinder-wake', 'NAME').steps;
  const gave = (measures) => ({ outcome: { status: 'converged', result: { measures } }, charts: [] });
  const failed = { outcome: { status: 'failed', reason: 'It stopped.' }, charts: [] };
  expect(judge(step, gave({ drag: 1 }), gave({ drag: 2 })).answer).toBe('more');
  expect(judge(step, gave({ drag: 1 }), failed)).toBe('It stopped.');
  expect(judge(step, gave({ drag: 1 }), gave({ drag: Number.NaN }))).toBe('The solver gave no drag.');
});

test('a lesson’s query is read in any letter case, and leaves the rest of the query alone', () => {
  expect(readLessonQuery('?theme=dark&Lesson=Cross-Slot&STEP=2')).toEqual({ name: 'Cross-Slot', step: '2' });
  expect(readLessonQuery('?lesson=&embed=wi')).toBeUndefined();
  expect(lessonQuery({ name: 'closures' }, '?Lesson=a&step=2&embed=wi,title')).toBe('?lesson=closures&embed=wi,title');
  expect(lessonQuery(undefined, '?lesson=a&step=2')).toBe('');
  expect(() => readLesson('wake', 'NAME')).toThrow(/^NAME must be weissenberg-number, .* not "wake"/);
});
