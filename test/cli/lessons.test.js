import { expect, test } from 'vitest';
import { wlab } from '../wlab';

test('the lessons are listed with links to a lab in a sub-folder', () => {
  const lessons = JSON.parse(wlab('lessons', '--json', '--base', 'https://example.org/course/lab/#old').stdout);
  expect(lessons).toHaveLength(10);
  expect(lessons[0].link).toBe('https://example.org/course/lab/?lesson=weissenberg-number');
});

test('a lesson is run, and its computed answers are marked', () => {
  const { status, stdout } = wlab('lessons', 'Normal-Stresses');
  expect(status).toBe(0);
  expect(stdout).toContain('[x] It grows fourfold');
  expect(stdout).toContain('N_1 from 1.80 to 7.20');
});

test.each([
  [['wake'], /NAME must be .*cylinder-wake/],
  [['--base', 'lab'], /--base must be an http or https address/],
])('%j is refused with the remedy', (words, message) => {
  expect(wlab('lessons', ...words)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});
