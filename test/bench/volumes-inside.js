// The finite-volume measurements that must be taken inside the solver's process.
import { problemOf } from '../../src/lab/problem';
import { readScenario } from '../../src/lab/scenario';
import { Session } from '../../src/lab/session';
import { VolumeStepper } from '../../src/solvers/finite-volume/volume-stepper';
import { MarchingSimulation } from '../../src/solvers/marching-simulation';

/** Velocities at some points, at the end of a scenario. Both are JSON. */
export async function velocitiesAt(document, points) {
  const [session, scenario] = [new Session(), readScenario(JSON.parse(document))];
  await session.solve(scenario);
  const simulation = await session.follow(scenario);
  simulation.frame();
  return JSON.parse(points)
    .map((point) => simulation.probe(point))
    .map(({ velocityX, velocityY }) => [velocityX, velocityY]);
}

/** Some steps of Oldroyd-B past the cylinder with inertia, after as many to warm up, and then one solve for the pressure from scratch. */
export function volumeSteps(cells, steps) {
  const document = {
    geometry: { kind: 'cylinder' },
    fluid: { model: 'oldroyd-b' },
    flow: { Wi: 0.3, Re: 1 },
    method: { flow: 'finite-volume', cells: Number(cells) },
    time: { mode: 'transient', end: 100 },
  };
  let stepper;
  const simulation = new MarchingSimulation(
    problemOf(readScenario(document)),
    (posed) => (stepper = new VolumeStepper(posed)),
  );
  const runTo = (count) => {
    while (stepper.substeps < count) simulation.advance(0.01);
    return { clock: performance.now(), steps: stepper.substeps };
  };
  const [first, last] = [runTo(Number(steps)), runTo(2 * Number(steps))];
  const { flow, space } = stepper.march;
  const cyclesOf = (multigrid, right) => {
    const before = multigrid.cycles;
    multigrid.solve(flow.projector.potential, right, { reduction: 1e-8, mostCycles: 100 });
    return multigrid.cycles - before;
  };
  const { cells: live, volumes, centroids } = space.grid;
  const source = space.tabulate(live, (k) => volumes[k] * Math.sin(centroids[0][k]));
  const mean = live.reduce((sum, k) => sum + space.view(source)[k], 0) / live.length;
  for (const k of live) space.view(source)[k] -= mean;
  const pressureCycles = cyclesOf(flow.projector.multigrid, source);
  flow.setOperator(1, 0);
  space.copy(source, flow.viscous[0].volumes);
  return {
    cells: live.length,
    seconds: (last.clock - first.clock) / 1000 / (last.steps - first.steps),
    pressureCycles,
    viscousCycles: cyclesOf(flow.viscous[0].multigrid, source),
    megabytes: process.resourceUsage().maxRSS / 1024,
  };
}
