import { expect, test } from '@jest/globals';
import { inputPaths, outputPaths } from './mate-files.ts';

test('# in an input stands for both mates, unless they are both named', () => {
  expect(inputPaths('run#3/r#.fq', undefined)).toEqual(['run#3/r1.fq', 'run#3/r2.fq']);
  expect(inputPaths('a#.fq', 'b#.fq')).toEqual(['a#.fq', 'b#.fq']);
});

test.each([
  [['a.fq', 'b.fq'], 'o#.fq', undefined, ['o1.fq', 'o2.fq']],
  [['in/a.1.fq.gz', 'in/a.2.fq.gz'], 'out/%.fq', undefined, ['out/a.1.fq', 'out/a.2.fq']],
  [['a.fq', 'b.fq'], 'x.fq', '%.fq.gz', ['x.fq', 'b.fq.gz']],
  [['a.fq'], '50%/run#3/50%%_##1.fq', undefined, ['50%/run#3/50%_#1.fq']],
  [['$&#.fq'], '%.new', undefined, ['$&#.new']],
])('inputs %j with outputs %s and %s', (inputs, first, second, expected) => {
  expect(outputPaths(inputs, first, second)).toEqual(expected);
});

test.each([
  [['a.fq'], 'o.fq', 'p.fq', 'there is no --in2'],
  [['a.fq'], 'o#.fq', undefined, "'##' is a plain '#'"],
  [['a.fq', 'b.fq'], 'o.fq', undefined, '--in2 needs --out2'],
  [['-'], '%.fq', undefined, 'a stream has none'],
])('inputs %j do not go with outputs %s and %s', (inputs, first, second, message) => {
  expect(() => outputPaths(inputs, first, second)).toThrow(message);
});

test('in an S3 key, # stands for both mates and ## for itself', () => {
  expect(inputPaths('s3://b/run##3/r#.fq', undefined)).toEqual(['s3://b/run#3/r1.fq', 's3://b/run#3/r2.fq']);
  expect(inputPaths('s3://b/a##.fq', undefined)).toEqual(['s3://b/a#.fq']);
});

test("a URL's escapes cannot lead % into another folder", () => {
  expect(outputPaths(['https://host/..%2Fa.fq?b/c'], 'out/%.fq', undefined)).toEqual(['out/a.fq']);
});
