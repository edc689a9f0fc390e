import { expect, test } from '@jest/globals';
import { limitMemory } from './memory-limit.ts';

// The preamble, an empty type section, a memory of 1 to 32,768 pages, and its export as "m".
const BINARY = Buffer.from(
  ['0061736d01000000', '010100', '0506010101808002', '070501016d0200'].join(''),
  'hex',
);

test('a memory grows up to the limit and no further', () => {
  const instance = new WebAssembly.Instance(new WebAssembly.Module(limitMemory(BINARY, 200 << 16)));
  const memory = instance.exports.m as WebAssembly.Memory;
  expect(memory.grow(199)).toBe(1);
  expect(() => memory.grow(1)).toThrow(/maximum/i);
});
