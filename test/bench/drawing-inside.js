// The drawing preset inside one process: its steps, and what it costs to drag a wall through its flow.
import { PRESETS } from '../../src/lab/presets';
import { readScenario, withSetting } from '../../src/lab/scenario';
import { Session } from '../../src/lab/session';

const [WARM_TIME, END_TIME, MOVES] = [1, 4, 100];
const CROWD = [{ shape: 'posts', x: 8, y: 0, columns: 45, rows: 5, pitch: 0.35, radius: 0.06, staggered: true }];

function cpuSeconds(work) {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

/** Median milliseconds from an edit to a picture of the new walls, and to the first step of the flow round them. */
async function dragged(session, document, moves) {
  const [walls, flows] = [[], []];
  for (let n = 0; n < moves; n++) {
    const moved = withSetting(document, 'geometry.walls.0.y', (n % 20) / 100);
    let simulation;
    walls.push(
      cpuSeconds(() => {
        simulation = session.update(readScenario(moved));
        simulation.frame();
      }),
    );
    flows.push(walls[n] + cpuSeconds(() => simulation.advance(Infinity, simulation.history().at(-1)?.time ?? 0)));
    // The worker too returns to its event loop between edits.
    await new Promise((resolve) => setImmediate(resolve));
  }
  return [walls, flows].map((seconds) => 1000 * seconds.toSorted((a, b) => a - b)[moves >> 1]);
}

export async function drawing() {
  const { document } = PRESETS.find(({ name }) => name === 'drawing');
  const session = new Session();
  const simulation = await session.follow(readScenario(document));
  simulation.advance(Infinity, WARM_TIME);
  const before = simulation.stepper.substeps;
  const seconds = cpuSeconds(() => {
    for (let time = WARM_TIME; time < END_TIME; time = simulation.advance(Infinity, time).result.time)
      simulation.frame();
  });
  const stepsPerSecond = (simulation.stepper.substeps - before) / seconds;
  const [toWalls, toFlow] = await dragged(session, document, MOVES);
  const crowded = { ...document, geometry: { kind: 'drawing', length: 16, walls: CROWD } };
  const [toCrowdedWalls] = await dragged(session, crowded, 3);
  return { stepsPerSecond, toWalls, toFlow, toCrowdedWalls, megabytes: process.resourceUsage().maxRSS / 1024 };
}
