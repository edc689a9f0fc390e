import { expect, test } from '@jest/globals';
import { sourceFromBytes } from '../io/byte-source.ts';
import { looksInterleaved, MateNameCheck } from './mate-names.ts';
import { readInStep } from './mates.ts';

test.each([
  [['a 1:N:0', 'a 2:N:0', 'b 1:N:0', 'b 2:N:0'], true],
  [['a/1', 'a/2'], true],
  [['a/1 x', 'a/3\ty'], true],
  [['SRR1.1.1', 'SRR1.1.2', 'SRR1.2.1', 'SRR1.2.2'], true],
  [['SRR1.1', 'SRR1.2', 'SRR1.3', 'SRR1.4'], false],
  [['SRR1.1', 'SRR1.2', 'SRR1.3'], false],
  [['r1', 'r2'], false],
  [['a', 'ab'], false],
  [['a/1', 'a/12'], false],
  [['a/1', 'b/2'], false],
  [['a'], false],
])('%j look interleaved: %s', (titles, expected) => {
  expect(looksInterleaved(titles.map((title) => Buffer.from(title)))).toBe(expected);
});

test.each([10, 25, 35, 1000])('pairs are checked across blocks of %d bytes', async (blockBytes) => {
  async function mismatches(names) {
    const text = [...names].map((name) => `@${name}\nA\n+\nI\n`).join('');
    const found = [];
    const check = new MateNameCheck((file, problem) => found.push(problem));
    for await (const blocks of readInStep([sourceFromBytes('in.fq', Buffer.from(text))], () => ({
      blockBytes,
    })))
      check.add(blocks);
    return found;
  }
  expect(await mismatches('aabbccdd')).toEqual([]);
  expect(await mismatches('aabcdeff')).toEqual([
    "record 4 ('c'), line 13: expected the mate of 'b' before it, found another name",
  ]);
});
