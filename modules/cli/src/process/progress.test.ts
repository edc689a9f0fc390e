import { expect, test } from '@jest/globals';
import { progressLine } from './progress.ts';

test('shows the share, the speed and the time left', () => {
  expect(progressLine({ done: 200e6, total: 1000e6 }, 2)).toBe(
    `[${'#'.repeat(6)}${'-'.repeat(24)}] 20%, 200 MB, 100 MB/s, 8 s left`,
  );
});

test('shows no bar for a pipe, whose size is unknown', () => {
  expect(progressLine({ done: 200e6, total: undefined }, 2)).toBe('200 MB, 100 MB/s');
});
