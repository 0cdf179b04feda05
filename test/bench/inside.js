// Measurements that must be taken inside the solver's process. Prints JSON.
import { followsMolecules } from '../../src/lab/edits';
import { PRESETS } from '../../src/lab/presets';
import { METHODS } from '../../src/lab/registry';
import { readScenario } from '../../src/lab/scenario';
import { Session } from '../../src/lab/session';
import { MultifrontalLU } from '../../src/numerics/multifrontal';
import { finish } from '../../src/numerics/pausable';
import { Workspace } from '../../src/numerics/workspace';
import { FlowSystem } from '../../src/solvers/spectral/flow-system';
import { MESHED_GEOMETRIES } from '../scenarios.js';
import { directSolves } from './chebyshev-inside.js';
import { drawing } from './drawing-inside.js';
import { springKernels } from './molecules-inside.js';
import { nodalSolves } from './nodal-inside.js';
import { rodKernels } from './rods-inside.js';
import { velocitiesAt, volumeSteps } from './volumes-inside.js';

const scenarioAt = (kind, Wi) => readScenario({ geometry: { kind }, fluid: { model: 'oldroyd-b' }, flow: { Wi } });

/** From a converged state to the next, including the tangent that predicts it. */
async function warm(kind, from, to) {
  const session = new Session();
  await session.solve(scenarioAt(kind, from));
  const start = performance.now();
  const { result } = await session.solve(scenarioAt(kind, to));
  return { seconds: (performance.now() - start) / 1000, ...result.measures, ...result.health };
}

const geometries = () => [...MESHED_GEOMETRIES, 'rheometer'];

async function transients() {
  const runs = [];
  for (const { name, document } of PRESETS.filter((preset) => preset.document.time?.mode === 'transient')) {
    const scenario = readScenario(document);
    if (followsMolecules(scenario) || METHODS[scenario.method.flow].usesGrid) continue;
    const start = performance.now();
    const { result, lastGood } = await new Session().solve(scenario);
    runs.push({
      name,
      seconds: (performance.now() - start) / 1000,
      time: (result ?? lastGood).time,
      Wi: scenario.flow.Wi,
    });
  }
  return runs;
}

function kernelPeak() {
  const size = 64;
  const repeats = 50;
  const workspace = new Workspace();
  const [a, b, c] = [1, 2, 3].map((value) => workspace.storeDoubles(new Float64Array(size * size).fill(value)));
  const times = Array.from({ length: 40 }, () => {
    const start = performance.now();
    for (let i = 0; i < repeats; i++) workspace.kernels.multiplyAdd(c, size, a, size, 1, b, size, size, size, size, 1);
    return performance.now() - start;
  });
  return (2 * size ** 3 * repeats) / Math.min(...times) / 1e6;
}

async function profile() {
  const stages = {};
  let stage = 'Mesh, tables and the rest';
  let since = performance.now();
  const enter = (next) => {
    const left = stage;
    stages[left] = (stages[left] ?? 0) + performance.now() - since;
    [stage, since] = [next, performance.now()];
    return left;
  };
  const during = (name, work) => {
    const outer = enter(name);
    const result = work();
    enter(outer);
    return result;
  };
  /** Replaces a method by `around`, which is given the original and its arguments. */
  const wrap = (owner, method, around) => {
    const original = owner.prototype[method];
    owner.prototype[method] = function (...args) {
      return around((...given) => original.apply(this, given), args, this);
    };
  };
  function* paused(result) {
    yield;
    return result;
  }
  let luRate = 0;
  wrap(FlowSystem, 'residual', (call, args) => during('Residuals', () => call(...args)));
  wrap(MultifrontalLU, 'solve', (call, args) => during('Substitutions', () => call(...args)));
  wrap(FlowSystem, 'factor', (call, args) =>
    paused(during('Ordering, and differencing the law', () => finish(call(...args)))),
  );
  wrap(MultifrontalLU, 'factor', (call, [matrixOf], lu) => {
    const before = stages.LU ?? 0;
    const result = during('LU', () => finish(call((element) => during('Element matrices', () => matrixOf(element)))));
    luRate = lu.flops / (stages.LU - before) / 1e6;
    return paused(result);
  });
  await new Session().solve(scenarioAt('cylinder', 0.6));
  enter(stage);
  return { stages, luRate, kernelRate: kernelPeak() };
}

const [name, ...args] = process.argv.slice(2);
const measurements = {
  drawing,
  warm,
  profile,
  transients,
  geometries,
  springKernels,
  rodKernels,
  velocitiesAt,
  volumeSteps,
  nodalSolves,
  directSolves,
};
console.log(JSON.stringify(await measurements[name](...args)));
