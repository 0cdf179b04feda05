import { expect, test, vi } from 'vitest';
import { solveOnPool } from '../../workers/pool';

const tasks = [[0, 1], [2, 3], [4]].map((chain) => ({ points: chain.map((index) => ({ index, isKnown: false })) }));

function poolWith(solve, size) {
  const pool = { rows: [], started: 0, open: 0 };
  const start = () => {
    pool.started++;
    pool.open++;
    return { solve, close: () => pool.open-- };
  };
  pool.stop = solveOnPool(tasks, (row) => pool.rows.push(row), size, start);
  return pool;
}

test('a worker that dies fails only the rest of its chain, and is replaced', async () => {
  const pool = poolWith(async ({ points }, onRow) => {
    for (const { index } of points) {
      if (index === 1) throw new Error('out of memory');
      onRow({ index, status: 'converged' });
    }
  }, 1);
  await vi.waitFor(() => expect(pool).toMatchObject({ started: 2, open: 0 }));
  expect(pool.rows.map(({ status }) => status)).toEqual(['converged', 'failed', 'converged', 'converged', 'converged']);
});

test('stopping closes every worker, starts no other, and ignores late rows', async () => {
  const answers = [];
  const pool = poolWith(async ({ points }, onRow) => {
    await new Promise((resolve) => answers.push(resolve));
    onRow({ index: points[0].index });
  }, 2);
  pool.stop();
  for (const answer of answers) answer();
  await new Promise((resolve) => setTimeout(resolve));
  expect(pool).toMatchObject({ rows: [], started: 2, open: 0 });
});
