// Riders, against flows in which their state is known exactly.
import { sum } from 'd3-array';
import { expect, test } from 'vitest';
import { breedOf } from '../../src/lab/microscope/breed';
import { steadyRoute } from '../../src/lab/microscope/course';
import { densityOf, gaussianDensity, meanSquareOf, restingDensity, spansOf } from '../../src/lab/microscope/extension';
import { Riders } from '../../src/lab/microscope/riders';
import { Specimen } from '../../src/lab/microscope/specimen';
import { Study } from '../../src/lab/study';
import { extensionMoments } from '../../src/lab/verify/fene-density';
import { scenarioWith } from '../scenarios';

const columnsOf = (chart) =>
  chart && { x0: chart.x, ...Object.fromEntries(chart.series.map(({ label, y }) => [label, y])) };

async function ride(settings, point = [0, 0]) {
  const scenario = scenarioWith({ ...settings, 'view.microscope': point });
  const study = new Study(scenario);
  await study.solve(true);
  const charts = study.charts();
  const [log, histogram] = ['microscope', 'extension'].map((own) => columnsOf(charts.find(({ name }) => name === own)));
  return { scenario, picture: study.look().picture, log, histogram };
}

/** The largest departure of ⟨s²⟩ from what is expected, in standard errors, after a share that the picture may be off by. */
const worstOf = ({ x0, meanSquareExtension, standardError }, expected, allowed = 0) =>
  Math.max(
    ...x0.map(
      (time, i) =>
        (Math.abs(meanSquareExtension[i] - expected(time, i)) - allowed * expected(time, i)) / standardError[i],
    ),
  );
/** Of some 200 rows, none should be farther out. */
const NOISE = 4;
const rheometer = (motion) => ({ geometry: { kind: 'rheometer', motion } });
const CHANNEL = { geometry: { kind: 'channel' }, 'flow.Wi': 0.8 };

test.each([
  // On the centre line itself, the field needs the fine mesh to be good to 1%.
  ['along the cylinder’s wake', { 'method.resolution': 'fine' }, [2, 0]],
  ['under the cylinder, in the mirror image', {}, [0, -1.2]],
  ['along the sphere’s wake, where the hoop rate matters', { geometry: { kind: 'sphere' } }, [1.6, 0.15]],
])('Hookean riders have Oldroyd-B’s stretch %s', async (_, settings, point) => {
  const { log } = await ride(settings, point);
  expect(Math.max(...log.stretchSquared)).toBeGreaterThan(2);
  expect(worstOf(log, (_time, i) => log.stretchSquared[i], 0.01)).toBeLessThan(NOISE);
});

test('riders in a channel arrive already in the state of steady shear', async () => {
  const { log } = await ride(CHANNEL, [0, -0.7]);
  expect(worstOf(log, () => 1 + (2 / 3) * (0.8 * 3 * 0.7) ** 2)).toBeLessThan(NOISE);
});

test.each([0.3, 0.7, 4])('FENE riders in planar extension at Wi = %d have the exact density’s ⟨q²⟩', async (Wi) => {
  const { log, histogram } = await ride({
    ...rheometer('planar-extension'),
    fluid: { model: 'fene-p', b: 50 },
    'flow.Wi': Wi,
  });
  const exact = extensionMoments(50, 3, Wi).meanSquareLength;
  const error = (log.standardError[0] * 3 * 50) / 55;
  // The error of a mean over time is below that of one moment.
  expect(Math.abs(sum(log.meanSquareLength) / log.x0.length - exact)).toBeLessThan(3 * error);
  const width = histogram.x0[1] - histogram.x0[0];
  expect(sum(histogram.riders) * width).toBeCloseTo(1, 9);
  expect(histogram.x0.at(-1)).toBeLessThan(Math.sqrt(55 / 3));
});

test.each([
  ['start-up', {}, (t) => 1 + (8 / 3) * (1 - Math.exp(-t / 2) * (1 + t / 2))],
  ['cessation', {}, (t) => 1 + (8 / 3) * Math.exp(-t / 2)],
  ['step-strain', { strain: 3 }, (t) => (t > 0 ? 1 + 3 * Math.exp(-t / 2) : 1)],
])('riders follow the %s of shear', async (drive, more, exact) => {
  const { log } = await ride({
    ...rheometer('shear'),
    'flow.Wi': 2,
    time: { mode: 'transient', end: 6, drive, ...more },
  });
  expect(worstOf(log, exact)).toBeLessThan(NOISE);
});

test('riders that are carried through a run in time keep the flow’s stretch, and come again when they leave', async () => {
  const { log } = await ride({ ...CHANNEL, time: { mode: 'transient', end: 8 } }, [0, 0.6]);
  expect(log.x.filter((x) => x === 0).length).toBeGreaterThan(1);
  expect(log.stretchSquared.at(-1)).toBeGreaterThan(2);
  expect(worstOf(log, (_, i) => log.stretchSquared[i], 0.01)).toBeLessThan(NOISE);
});

test.each([
  ['a Newtonian fluid', { fluid: { model: 'newtonian' } }],
  ['a tiny Wi', { 'flow.Wi': 1e-6 }],
  ['FENE chains at Wi = 0', { fluid: { model: 'fene-p', b: 60 }, 'flow.Wi': 0, 'view.riders': 'chains' }],
])('in %s, riders keep the resting distribution', async (_, settings) => {
  const { log, histogram } = await ride({ ...CHANNEL, 'flow.Wi': undefined, ...settings }, [0, 0.5]);
  expect(worstOf(log, () => 1, 0.01)).toBeLessThan(NOISE);
  const width = histogram.x0[1] - histogram.x0[0];
  expect(width * sum(histogram.riders, (value, i) => Math.abs(value - histogram['at rest'][i]))).toBeLessThan(0.1);
});

test('a stagnation point holds its riders, a closed path takes them round, and a solid has none', async () => {
  const slot = await ride({ geometry: { kind: 'cross-slot' }, 'flow.Wi': 0.05, 'method.resolution': 'draft' });
  expect(Math.max(...slot.log.x.map(Math.abs))).toBeLessThan(0.02);
  const cavity = await ride({ geometry: { kind: 'cavity' }, 'flow.Wi': 0.3 }, [0.5, 0.85]);
  expect(steadyRoute(cavity.picture, [0.5, 0.85], 0.3, false).isEndless).toBe(true);
  expect(worstOf(cavity.log, (_, i) => cavity.log.stretchSquared[i], 0.01)).toBeLessThan(NOISE);
  expect((await ride({ 'method.resolution': 'draft' })).log).toBeUndefined();
});

test('Hookean riders that stretch for ever stay finite', async () => {
  const scenario = scenarioWith({ ...rheometer('planar-extension'), 'flow.Wi': 50 });
  const riders = Object.assign(new Riders(breedOf(scenario), 16, 0.05), { Wi: 50 });
  riders.follow({ gradientAt: () => [1, 0, 0, -1, 0], stepFrom: () => Infinity }, 1e4);
  expect(riders.molecules().shapes.every(Number.isFinite)).toBe(true);
});

test('riders under gradients of their own each take the stretch of their own shear', () => {
  const riders = Object.assign(new Riders(breedOf(scenarioWith()), 8000, 0.05), { Wi: 1 });
  const gradients = Array.from({ length: 8000 }, (_, i) => [0, i < 4000 ? 3 : 0, 0, 0, 0]);
  for (let frame = 0; frame < 480; frame++) riders.scatter(gradients, 1 / 60, 8);
  const spans = spansOf(riders.molecules());
  for (const [half, exact] of [
    [spans.subarray(0, 4000), 7],
    [spans.subarray(4000), 1],
  ]) {
    const { mean, error } = meanSquareOf(half);
    expect(Math.abs(mean - exact)).toBeLessThan(3 * error);
  }
});

test('a conformation gives Hookean riders its Gaussian, and FENE riders its length within their limit', () => {
  const conformation = [20, 3, 0.8, 1];
  const [hookean, fene] = ['oldroyd-b', 'fene-p'].map((model) => {
    const riders = new Riders(breedOf(scenarioWith({ fluid: { model } })), 20_000, 0.05);
    riders.conform(conformation);
    return spansOf(riders.molecules());
  });
  const exact = gaussianDensity(conformation, 10);
  expect(0.25 * sum(densityOf(hookean, 10), (value, i) => Math.abs(value - exact[i]))).toBeLessThan(0.05);
  expect(meanSquareOf(fene).mean / (21.8 / 3)).toBeCloseTo(1, 2);
  expect(Math.max(...fene)).toBeLessThan(Math.sqrt(55 / 3));
});

test.each([1.1, 1.5, 3])('a filament of full span %d has ⟨s²⟩ = 1 at rest', (fullSpan) => {
  const density = restingDensity({ isForeign: true, fullSpan, dimension: 3 }, fullSpan);
  const width = fullSpan / density.length;
  expect(sum(density, (value, i) => value * width * ((i + 0.5) * width) ** 2)).toBeCloseTo(1, 2);
});

test('the solver’s particles are those nearest the point, mirrored below the axis, until its average ends', async () => {
  const { scenario, picture } = await ride(CHANNEL, [0, 0.5]);
  const places = Float32Array.from({ length: 400 }, (_, k) => (k % 2 === 0 ? (k - 200) / 200 : 0.5));
  const shapes = Float32Array.from({ length: 1200 }, (_, k) => (k % 6 === 4 ? Math.floor(k / 6) : 0));
  const driven = { ...picture, molecules: { places, shapes, beads: 2 } };
  const specimen = new Specimen(scenario, 64);
  specimen.show(driven, [0.3, -0.5], true, true);
  expect(specimen.sight.areDriving).toBe(true);
  expect(specimen.sight.molecules.shapes[4]).toBe(-130);
  specimen.show(driven, [0.3, -0.5], false, true);
  while (specimen.isBusy) specimen.advance(0.02, true);
  expect(specimen.sight).toMatchObject({ areDriving: false, point: [0.3, -0.5] });
});
