import { CYLINDER_DRAG } from '../reference';
import { Session } from '../session';
import { type Check, type Comparison, measureOf } from './check';

/**
 * The relative error in drag that each resolution promises, if it promises any at this Wi. Past
 * 0.7 the published values themselves differ by 0.06%, and the wake is no longer resolved.
 */
const PROMISED = {
  draft: (Wi: number) => (Wi <= 0.6 ? 1e-3 : undefined),
  normal: (Wi: number) => (Wi <= 0.7 ? 2e-4 : 2e-3),
};

type Resolution = keyof typeof PROMISED;

async function* againstPublished(resolution: Resolution): AsyncIterable<Comparison> {
  const session = new Session();
  for (const { Wi, value, source } of CYLINDER_DRAG.points) {
    const share = PROMISED[resolution](Wi);
    if (share === undefined) continue;
    const actual = await measureOf(
      session,
      { ...CYLINDER_DRAG.conditions, flow: { Wi }, method: { resolution } },
      'drag',
    );
    yield { quantity: `drag at Wi = ${Wi}`, expected: value, actual, tolerance: share * value, source };
  }
}

interface Case {
  blockage: number;
  beta: number;
  Wi: number[];
}

async function* againstRefinement(cases: readonly Case[]): AsyncIterable<Comparison> {
  for (const { blockage, beta, Wi: values } of cases) {
    const sessions = { draft: new Session(), normal: new Session(), finest: new Session() };
    for (const Wi of values) {
      const document = { geometry: { kind: 'cylinder', blockage }, fluid: { model: 'oldroyd-b', beta }, flow: { Wi } };
      const expected = await measureOf(
        sessions.finest,
        { ...document, method: { resolution: 'fine', degree: 7 } },
        'drag',
      );
      for (const resolution of ['draft', 'normal'] as const) {
        const share = PROMISED[resolution](Wi);
        if (share === undefined) continue;
        const actual = await measureOf(sessions[resolution], { ...document, method: { resolution } }, 'drag');
        yield {
          quantity: `${resolution} drag at blockage ${blockage}, beta ${beta}, Wi = ${Wi}`,
          expected: expected ?? 0,
          actual: expected === null ? null : actual,
          tolerance: share * (expected ?? 0),
          source: 'computed: the fine mesh at degree 7',
        };
      }
    }
  }
}

/**
 * Faxén's series in the blockage k, for creeping flow past a cylinder between walls. The centre-line
 * speed is 1.5 U. Its first neglected term is of order k¹⁰.
 */
function faxenDrag(k: number): number {
  const inverse =
    -0.9156892732 - (1 + 0.5 * k ** 2 + 0.05464866 * k ** 4 - 0.26462967 * k ** 6 + 0.792986 * k ** 8) * Math.log(k);
  const rest = 1.26653975 * k ** 2 - 0.91804433 * k ** 4 + 1.877101 * k ** 6 - 4.66549 * k ** 8;
  return (4 * Math.PI * 1.5) / (inverse + rest);
}

async function* againstFaxen(): AsyncIterable<Comparison> {
  for (const blockage of [0.1, 0.2, 0.3]) {
    const document = { geometry: { kind: 'cylinder', blockage }, fluid: { model: 'oldroyd-b' }, flow: { Wi: 0 } };
    const expected = faxenDrag(blockage);
    const actual = await measureOf(new Session(), document, 'drag');
    yield {
      quantity: `drag at blockage ${blockage}, Wi = 0`,
      expected,
      actual,
      tolerance: PROMISED.normal(0) * expected,
      source: 'Faxén 1946',
    };
  }
}

export const CYLINDER_CHECKS: readonly Check[] = [
  { name: 'cylinder-drag', paper: null, quick: true, run: () => againstPublished('normal') },
  { name: 'cylinder-drag-draft', paper: null, quick: true, run: () => againstPublished('draft') },
  { name: 'cylinder-faxen', paper: null, quick: true, run: againstFaxen },
  {
    name: 'cylinder-refinement',
    paper: null,
    quick: false,
    run: () =>
      againstRefinement([
        { blockage: 0.1, beta: 0.1, Wi: [0, 0.6, 1] },
        { blockage: 0.25, beta: 0.59, Wi: [0.3, 0.6, 1] },
        { blockage: 0.4, beta: 0.3, Wi: [0.3, 0.6, 1] },
        { blockage: 0.5, beta: 0, Wi: [0.3, 0.6] },
        { blockage: 0.5, beta: 0.9, Wi: [0.3, 0.6, 1] },
        { blockage: 0.6, beta: 0.3, Wi: [0.3, 0.6, 0.8] },
        { blockage: 0.7, beta: 0.59, Wi: [0.3, 0.6, 0.8] },
        { blockage: 0.8, beta: 0.59, Wi: [0, 0.3, 0.6] },
        { blockage: 0.8, beta: 0.9, Wi: [0.3, 0.7] },
      ]),
  },
];
