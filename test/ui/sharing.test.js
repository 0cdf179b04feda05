import { expect, onTestFinished, test, vi } from 'vitest';
import { followAddressBar } from '../../src/ui/address-bar';
import { captionOf } from '../../src/ui/export/caption';
import { embeddingQuery, readEmbedding, USUAL_PARTS } from '../../src/ui/share/embedding';
import { QR_CAPACITY, qrCodeOf } from '../../src/ui/share/qr';
import { useLab } from '../../src/ui/store';
import { noise } from '../arbitrary-scenarios';
import { scenarioWith } from '../scenarios';

test('a link fits the largest QR code up to the stated capacity, and gets none beyond', () => {
  expect(qrCodeOf(noise(QR_CAPACITY)).size).toBe(177 + 8);
  expect(qrCodeOf(noise(QR_CAPACITY + 1))).toBeUndefined();
});

test('an embedding is read in any letter case, and keeps what it does not know', () => {
  expect(readEmbedding('?utm_source=mail')).toBeUndefined();
  expect(readEmbedding('?embed').parts).toEqual(USUAL_PARTS);
  expect(readEmbedding(embeddingQuery([]))).toEqual({ parts: [], paths: [], unknown: [] });
  expect(readEmbedding('?Embed=WI%2C%20Fluid.Beta,wi,fluid.bta')).toEqual({
    parts: ['wi'],
    paths: ['fluid.beta'],
    unknown: ['fluid.bta'],
  });
});

function linesOf(changes, outcome, shown, twin) {
  const { results, settings } = captionOf({ scenario: scenarioWith(changes), outcome, shown, twin });
  return [...results, ...settings].map((phrases) =>
    phrases.map((runs) => runs.map((run) => run.symbol ?? run).join('')),
  );
}

test('a caption gives the state that is pictured, and any doubt about it', () => {
  const shown = { Wi: 1.25, measures: { drag: 121.2345 } };
  const converged = (stretchJump) => ({
    status: 'converged',
    result: { health: { stretchJump, smallestEigenvalue: 1 } },
  });
  const [state, setup] = linesOf({ 'flow.Wi': 1.25, 'fluid.beta': 0.25 }, converged(0), shown);
  expect(state).toEqual(['Wi = 1.25', 'Re = 0', expect.stringMatching(/^Drag.* 121\.23$/)]);
  expect(setup).toEqual(expect.arrayContaining(['Oldroyd-B', 'β = 0.25']));
  expect(linesOf({}, converged(0.5), shown)[0]).toContain('under-resolved');
  expect(linesOf({}, { status: 'running' }, shown)[0]).toContain('not yet converged');
  expect(linesOf({ 'flow.Wi': 30 }, { status: 'failed' }, shown)[0].join()).toMatch(/^Wi = 1.25.*failed$/);
});

test('the caption of a comparison gives both results, and how the second differs', () => {
  const answer = (drag) => [{ status: 'running' }, { Wi: 0.6, time: 2, measures: { drag } }];
  const [outcome, shown] = answer(99);
  const lines = linesOf({ compare: { fluid: { beta: 0.2 } } }, ...answer(118), { outcome, shown }).map((line) =>
    line.join(' '),
  );
  expect(lines).toEqual(
    [/^A: .*118/, /^B: .*99/, /^A: .*β = 0.59/, /^B .*β = 0.2$/].map((pattern) => expect.stringMatching(pattern)),
  );
});

test('a scenario that outgrows its link is taken out of the address bar, and the page says so', () => {
  const location = new URL('https://example.org/lab/');
  const replaceState = (_state, _title, href) => Object.assign(location, { href });
  const target = { addEventListener() {} };
  for (const [name, stub] of Object.entries({ location, history: { replaceState }, document: target, ...target }))
    vi.stubGlobal(name, stub);
  vi.useFakeTimers();
  onTestFinished(() => void vi.unstubAllGlobals().useRealTimers());
  followAddressBar();
  expect(location.hash).toMatch(/^#v1/);
  useLab.setState({ scenario: { ...scenarioWith(), note: noise(9000) } });
  vi.runAllTimers();
  expect(location.hash).toBe('');
  expect(useLab.getState().notice).toContain('Share the scenario as a file');
});
