import { expect, test } from '@jest/globals';
import { UsageError } from '@readsmith/core';
import { description } from '../../../../tests/support/sample-tool/description.ts';
import { parseConfig } from './config-file.ts';

const parse = async (text: string) => Object.fromEntries(await parseConfig(description, text));

test.each([
  [
    'IN1: a.fq\nMin share: 0.5\ncount: 2k\now: yes',
    { in: 'a.fq', minShare: 0.5, count: 2000, overwrite: true },
  ],
  ['names: [007, no, 1.10, 2024-01-02]', { names: ['007', 'no', '1.10', '2024-01-02'] }],
  ['{"in": "a.fq", "barcode": true, "count": 3}', { in: 'a.fq', barcode: true, count: 3 }],
  ['---\nin: a.fq # the reads\nout:\ncount: null\n---\n', { in: 'a.fq' }],
  ['out: s#.fq', { out: 's#.fq' }],
  ['pigz: t\nchangequality: f', {}],
  ['# nothing\n', {}],
  ['', {}],
])('reads %j', async (text, values) => {
  expect(await parse(text)).toEqual(values);
});

test.each([
  ['treads: 2', "unknown option 'treads'; did you mean --threads?"],
  ['qtrim: rl', 'qtrim is not supported'],
  ['count: many', "--count: expected a whole number (at least 0) or all, found 'many'"],
  ['in: a\nin: b', 'line 2: expected YAML'],
  ['in: a\nin1: b', '--in is given twice'],
  ['in: [a, b]', '--in is given twice'],
  ['in:\n  path: a', 'in: expected a value or a list of values'],
  ['in=a.fq', `expected lines of "name: value", found 'in=a.fq'`],
  ['- in', 'found a list'],
  ['in: a\n---\nin: b', 'expected one YAML document, found 2'],
  ['config: other.yml', 'one --config file cannot name another'],
])('refuses %j', async (text, message) => {
  await expect(parse(text)).rejects.toThrow(UsageError);
  await expect(parse(text)).rejects.toThrow(message);
});
