import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toCsv } from '../../src/lab/charts';
import { edited } from '../../src/lab/edits';
import { InputError } from '../../src/lab/input-error';
import { decodeLink, encodeFragment } from '../../src/lab/link';
import { PRESETS } from '../../src/lab/presets';
import { CHOSEN_SECTIONS, essenceOf, readScenario } from '../../src/lab/scenario';
import { shareOut } from '../../src/lab/share-out';
import { isSweptBy, movedTo, planSweep, scenarioAt } from '../../src/lab/sweep/plan';
import { publishedOn } from '../../src/lab/sweep/published';
import { failedRow, solveChain, tasksOf } from '../../src/lab/sweep/solve';
import { suggestSweep, suggestVariation } from '../../src/lab/sweep/suggestions';
import { readVariation } from '../../src/lab/sweep/syntax';
import { sweepCsv } from '../../src/lab/sweep/table';
import { variablesOf } from '../../src/lab/sweep/variables';
import { scenarioWith } from '../scenarios';

const RHEOMETER = { 'geometry.kind': 'rheometer' };
const swept = (vary, settings) => scenarioWith({ ...settings, sweep: { vary } });
const planOf = (vary, settings) => planSweep(swept(vary, settings));
const valuesOf = (text) => readVariation(`flow.Wi=${text}`).values;
const scenariosOf = (plan) => plan.points.map((_, index) => scenarioAt(plan, index));
const between = (min, max) => fc.double({ min, max, noNaN: true }).map((value) => value + 0);

async function solve(plan, known = new Map()) {
  const rows = new Map(known);
  await shareOut(tasksOf(plan, plan.chains, known), [solveChain, solveChain], (row) => rows.set(row.index, row));
  return rows;
}

describe('the syntax', () => {
  test.each([
    ['0:1:11', [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]],
    [' 0,6 : 0 : 3 ', [0.6, 0.3, 0]],
    ['-0.1:0.2:4', [-0.1, 0, 0.1, 0.2]],
    ['1e-2:10:4:LOG', [0.01, 0.1, 1, 10]],
    ['0.5:0.5:1', [0.5]],
    ['0,0.5,1/9', [0, 0.5, 1 / 9]],
    ['1,2,3', [1, 2, 3]],
    ['0,1; 0,25', [0.1, 0.25]],
    ['0,1 0,25', [0.1, 0.25]],
    ['0, 1, 1 / 4', [0, 1, 0.25]],
    ['Draft, FINE', ['draft', 'fine']],
  ])('reads %s', (text, values) => expect(valuesOf(text)).toEqual(values));

  test.each([
    ['', 'lacks a value'],
    ['1,,2', 'lacks a value'],
    ['0:1', 'FROM:TO:POINTS'],
    ['0:1:0.1', 'whole number of points'],
    ['0:1:1001', 'from 1 to 1000'],
    ['0:1:1', 'at least 2 points'],
    ['1:1:3', 'two different ends'],
    ['0:1:3:log', 'above 0'],
    ['0:x:3', '"x" where a number'],
    ['1/0', '"1/0" where a number'],
    ['0,6', 'decimal'],
    ['1,000', 'decimal'],
    ['0,1,0,2', '0 twice'],
    ['1;'.repeat(600), 'the limit is 1000'],
  ])('refuses case %$', (text, message) => expect(() => valuesOf(text)).toThrow(message));

  test('every choice that a scenario can make can be listed', () => {
    const registries = Object.values(CHOSEN_SECTIONS).map(({ registry }) => registry);
    const parameters = registries.flatMap(Object.values).flatMap((descriptor) => Object.values(descriptor.parameters));
    for (const choices of [
      ...registries.map(Object.keys),
      ...parameters.flatMap((own) => (own.choices ? [own.choices] : [])),
    ])
      expect(valuesOf(choices.join(','))).toEqual(choices.map((choice) => choice.toLowerCase()));
  });

  test('a range has its ends exactly, and equal steps or factors between', () => {
    fc.assert(
      fc.property(
        between(0.01, 1),
        between(2, 100),
        fc.integer({ min: 2, max: 60 }),
        fc.boolean(),
        (from, to, count, isLog) => {
          const values = valuesOf(`${from}:${to}:${count}${isLog ? ':log' : ''}`);
          expect([values[0], values.at(-1), values.length]).toEqual([from, to, count]);
          const at = isLog ? Math.log : Number;
          for (let i = 1; i < count; i++)
            expect(at(values[i]) - at(values[i - 1])).toBeCloseTo((at(to) - at(from)) / (count - 1), 8);
        },
      ),
    );
  });

  test('a list survives its text and a link to the last bit', () => {
    const lists = fc.uniqueArray(between(0, 100), { minLength: 1, maxLength: 8 });
    fc.assert(
      fc.property(
        lists,
        fc.constantFrom(', ', ';', ' ; ', ' '),
        fc.integer({ min: 2, max: 8 }),
        (values, separator, count) => {
          const scenario = swept([` FLOW.wi = ${values.join(separator)}`, `fluid.beta=1/9:0,9:${count}`], RHEOMETER);
          const opened = readScenario(decodeLink(encodeFragment(scenario)));
          expect(opened).toEqual(scenario);
          expect(planSweep(opened).axes[0]).toEqual({ path: 'flow.Wi', values });
          expect(encodeFragment(scenario).length).toBeLessThan(500);
        },
      ),
    );
  });

  test('damaged text gives a plan of usable values, or an InputError', () => {
    const path = fc.constantFrom(
      'flow.Wi',
      'fluid.model',
      'fluid',
      'seed',
      'constructor',
      'flow.Wi.x',
      'time.mode',
      '',
    );
    const piece = fc.constantFrom(
      ...'0 1 2 0.5 1e999 1e-320 - : : , ; / = log ucm constructor true'.split(' '),
      ' ',
      '\n',
    );
    const text = fc.tuple(path, fc.array(piece, { maxLength: 6 })).map(([at, pieces]) => `${at}=${pieces.join('')}`);
    const sweeps = fc.oneof(
      text.map((vary) => ({ vary })),
      fc.jsonValue(),
      fc.record({ vary: fc.constant('seed=1'), base: fc.jsonValue() }),
    );
    const faultOf = (sweep) => {
      try {
        const { points } = planSweep(scenarioWith({ ...RHEOMETER, sweep }));
        return points.flat().find((value) => typeof value !== 'string' && !Number.isFinite(value));
      } catch (error) {
        return error instanceof InputError ? undefined : error;
      }
    };
    fc.assert(
      fc.property(sweeps, (sweep) => {
        expect(faultOf(sweep)).toBeUndefined();
      }),
      { numRuns: 2000 },
    );
  });
});

describe('the plan', () => {
  test.each([
    [['flow.Wi=0:200:3'], 'flow.Wi = 200: flow.Wi must be a number from 0 to 100'],
    [['flow.Wo=1,2'], '"flow.Wo" is not a known setting'],
    [['view.field=speed,N1'], 'cannot be swept'],
    [['fluid.model=ucm,honey'], 'fluid.model must be newtonian'],
    [['method.degree=3:8:4'], 'whole number'],
    [['flow.Wi=1,2', 'FLOW.WI=3,4'], 'twice'],
    [['flow.Wi=0:1:1000', 'fluid.beta=0:1:11'], 'the limit is 10000'],
  ])('refuses %s', (vary, message) => expect(() => planOf(vary)).toThrow(message));

  test('chains hold each point once, and climb in Wi with all else fixed', () => {
    fc.assert(
      fc.property(fc.integer({ min: 2, max: 70 }), fc.integer({ min: 2, max: 5 }), (count, curves) => {
        const { points, chains } = planOf([`fluid.beta=0.1:0.9:${curves}`, `flow.Wi=5:0:${count}`], RHEOMETER);
        expect(chains.flat().sort((a, b) => a - b)).toEqual([...points.keys()]);
        expect(chains.length).toBeLessThanOrEqual(points.length / 2);
        const climbs = (chain) =>
          chain
            .slice(1)
            .every((index, i) => points[index][0] === points[chain[i]][0] && points[index][1] > points[chain[i]][1]);
        expect(chains.every(climbs)).toBe(true);
      }),
      { numRuns: 30 },
    );
  });

  test('quantities in SI units can be varied, but not against the numbers that they give', () => {
    const units = {
      relaxationTime: 2,
      solventViscosity: 1,
      polymerViscosity: 3,
      density: 1000,
      size: 0.01,
      speed: 0.006,
    };
    const flowsOf = (vary) => scenariosOf(planOf(vary, { units })).map(({ flow }) => [flow.Wi, flow.Re]);
    expect(flowsOf(['Units.Speed=0.001,0.004'])).toEqual([
      [0.2, 0.0025],
      [0.8, 0.01],
    ]);
    expect(flowsOf(['flow.Wi=0.5', 'units.speed=0.001,0.004'])).toEqual([
      [0.5, 0.0025],
      [0.5, 0.01],
    ]);
    expect(flowsOf(['geometry.kind=sphere'])).toEqual([[1.2, 0.015]]);
    expect(planOf(['units.speed=0.001,0.004'], { units }).chains).toEqual([[0, 1]]);
    expect(() => planOf(['flow.Wi=0.5', 'units.relaxationTime=1,3'], { units })).toThrow('Vary only one of them');
  });

  test('choices take their proper spelling', () => {
    const { document } = PRESETS.find(({ name }) => name === 'meng-contraction');
    const { points } = planSweep(readScenario({ ...document, sweep: { vary: ['Method.Mesh=GRADED,ii'] } }));
    expect(points).toEqual([['graded'], ['II']]);
  });

  test('points that share no work are chains of their own', () => {
    expect(planOf(['geometry.blockage=0.3:0.5:3']).chains).toEqual([[0], [1], [2]]);
    expect(planOf(['flow.Wi=1,2'], { 'time.mode': 'transient' }).chains).toEqual([[0], [1]]);
  });

  test('a choice is applied before the numbers, and keeps Wi and the given model’s parameters', () => {
    const models = scenariosOf(
      planOf(['fluid.beta=0.2', 'fluid.model=giesekus,ptt'], { fluid: { model: 'giesekus', alpha: 0.37 } }),
    );
    expect(models.map(({ fluid }) => fluid)).toMatchObject([
      { model: 'giesekus', alpha: 0.37, beta: 0.2 },
      { model: 'ptt', beta: 0.2 },
    ]);
    const flows = scenariosOf(planOf(['geometry.kind=sphere,cavity'], { flow: { Wi: 1.4, Re: 1 } }));
    expect(flows.map(({ flow }) => flow)).toEqual([
      { Wi: 1.4, Re: 1 },
      { Wi: 1.4, Re: 1 },
    ]);
  });

  test('an edit that makes the sweep meaningless is accepted, and the plan says why', () => {
    const scenario = readScenario(edited(swept(['geometry.blockage=0.2,0.4']), 'geometry.kind', 'cavity'));
    expect(() => planSweep(scenario)).toThrow('"geometry.blockage" is not a known setting');
  });

  test('results are current only while nothing but what is varied has changed', () => {
    const plan = planOf(['flow.Wi=0:1:3']);
    expect(isSweptBy(plan, scenarioWith({ 'flow.Wi': 7, 'view.field': 'N1' }))).toBe(true);
    for (const change of [{ 'fluid.beta': 0.5 }, { 'method.resolution': 'draft' }, { 'fluid.model': 'newtonian' }])
      expect(isSweptBy(plan, scenarioWith(change))).toBe(false);
  });

  test('the link of any point restores the same sweep, until the scenario is edited', () => {
    let scenario = swept(['fluid.model=newtonian,ucm,giesekus', 'geometry.kind=cylinder,sphere'], {
      fluid: { model: 'giesekus', alpha: 0.37 },
      'geometry.blockage': 0.3,
      'flow.Wi': 0.9,
    });
    const plan = planSweep(scenario);
    for (const index of [0, 4, 2, 3, 5, 1]) {
      scenario = readScenario(decodeLink(encodeFragment(readScenario(movedTo(plan, index, scenario)))));
      expect(essenceOf(scenario)).toEqual(essenceOf(scenarioAt(plan, index)));
      expect(isSweptBy(plan, scenario)).toBe(true);
      expect(planSweep(scenario)).toEqual(plan);
    }
    expect(planSweep(readScenario(edited(scenario, 'flow.Wi', 0.2))).base.flow.Wi).toBe(0.2);
  });

  test('what the page suggests is a sweep that suits the scenario', () => {
    for (const { name, document } of PRESETS) {
      const { points } = planSweep(
        readScenario({ ...document, sweep: { vary: [suggestSweep(readScenario(document))] } }),
      );
      expect(points.length, name).toBeGreaterThan(2);
    }
    for (const name of [
      'cylinder',
      'contraction',
      'rheometer-large-oscillation',
      'meng-contraction',
      'kondaxakis-cavity',
    ]) {
      const scenario = readScenario(PRESETS.find((preset) => preset.name === name).document);
      for (const path of variablesOf(scenario).keys())
        for (const isFamily of [false, true]) {
          const vary = [suggestVariation(scenario, path, isFamily)];
          expect(() => planSweep(readScenario({ ...scenario, sweep: { vary } })), `${name} ${vary[0]}`).not.toThrow();
        }
    }
  });
});

test('published points lie only on the curve, and at the points, whose case is theirs', () => {
  const on = (vary, settings) =>
    publishedOn(planOf(vary, settings), 'drag').map(({ curve, at, value }) => [curve, at, value]);
  expect(on(['flow.Wi=0.15:0.3:2', 'fluid.beta=0.3,0.59'])).toEqual([
    [1, 0.2, 126.626],
    [1, 0.3, 123.193],
  ]);
  expect(on(['fluid.beta=0.3,0.59', 'flow.Wi=0.55,0.6'])).toEqual([[1, 0.59, 117.775]]);
  expect(on(['flow.Wi=0:1:3'], { 'flow.Re': 1 })).toEqual([]);
});

describe('the results', () => {
  test('match Oldroyd-B’s exact extensional viscosity, and fail past the coil-stretch transition', async () => {
    const plan = planOf(['flow.Wi=0.1,0.2,0.4,0.7', 'fluid.beta=0.2,0.6'], {
      geometry: { kind: 'rheometer', motion: 'planar-extension' },
    });
    const rows = await solve(plan);
    const errors = plan.points.flatMap(([Wi, beta], index) =>
      Wi < 0.5 ? [rows.get(index).measures.viscosity / (4 * beta + (4 * (1 - beta)) / (1 - 4 * Wi ** 2)) - 1] : [],
    );
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-6);
    for (const index of [3, 7])
      expect(rows.get(index)).toEqual(failedRow(index, expect.stringContaining('No steady state')));
  });

  test('are the same to the last bit, whichever rows were known before', async () => {
    const plan = planOf(['flow.Wi=0:8:9'], { ...RHEOMETER, 'fluid.model': 'giesekus' });
    const whole = await solve(plan);
    await fc.assert(
      fc.asyncProperty(fc.subarray([...whole]), async (known) => {
        expect(await solve(plan, new Map(known))).toEqual(whole);
      }),
      { numRuns: 15 },
    );
  });

  test('as CSV carry uncertainties, leave failures empty, and keep text as text', () => {
    const rows = [
      failedRow(1, '=1+1, "quoted"'),
      { index: 0, status: 'finished', measures: { drag: -2, lift: 1 }, uncertainty: { drag: 0.5 }, warnings: [] },
    ];
    expect(sweepCsv(planOf(['flow.Wi=1,2']), new Map(rows.map((row) => [row.index, row])))).toBe(
      'flow.Wi,status,drag,lift,drag.uncertainty,reason\n1,finished,-2,1,0.5,\n2,failed,,,,"\'=1+1, ""quoted"""\n',
    );
    expect(toCsv({ xAxis: { label: '-x' }, x: [1, 2], series: [{ label: 'y', y: [Number.NaN, null] }] })).toBe(
      '"\'-x","y"\n1,\n2,\n',
    );
  });
});
