import { inputPaths, type Log, outputPaths, type Report, splitMates, type Tool } from '@readsmith/cli';
import {
  cramDecoder,
  type Input,
  openAlignments,
  recogniseReads,
  type Run,
  UsageError,
} from '@readsmith/core';
import { description, type Options } from './description.ts';
import { type AlignedFile, openAlignedReads } from './input/aligned-reads.ts';
import { openTextReads } from './input/text-reads.ts';
import { holdsAlignments, outputFormatOf, parseColumns } from './output/formats.ts';
import type { OutputPaths } from './output/targets.ts';
import { rewriteReads } from './rewrite-reads.ts';

export default { description, tasks: [], execute: reformat } satisfies Tool<typeof description.options>;

async function reformat(options: Options, run: Run, log: Log): Promise<Report> {
  const sources = inputPaths(options.in, options.in2);
  const paths = pathsToWrite(sources, options);
  const columns = options.fields === undefined ? undefined : parseColumns(options.fields);
  if (options.qfin === undefined && options.qfin2 !== undefined) throw new UsageError('--qfin2 needs --qfin');
  const inputs = sources.map((path) => run.addInput(path));
  const qualPaths = options.qfin === undefined ? [] : inputPaths(options.qfin, options.qfin2);
  const qualInputs = qualPaths.map((path) => run.addInput(path));
  const kinds = await Promise.all(
    inputs.map(async (input) => recogniseReads(await input.preview(), columns)),
  );
  const [kind] = kinds;
  if (kind && !kind.syntax && inputs.length + qualInputs.length === 1)
    return reformatAlignments(inputs[0]!, kind.format, paths, options, run, log);
  const source = await openTextReads(
    { inputs, qualInputs, kinds, splitsMates: paths.reads.length > 1 },
    options,
    log,
  );
  return rewriteReads(source, paths, options, run, log);
}

async function reformatAlignments(
  input: Input,
  format: AlignedFile['format'],
  paths: OutputPaths,
  options: Options,
  run: Run,
  log: Log,
): Promise<Report> {
  const written = paths.reads.map((path) => outputFormatOf(path, options, format));
  const writesSam = written.some(holdsAlignments);
  if (writesSam && !options.unaligned)
    throw new UsageError('alignments cannot be written yet: --unaligned writes their reads');
  const asksForPairs =
    writesSam ||
    paths.reads.length > 1 ||
    paths.singles !== undefined ||
    options.verifyPaired ||
    options.verifyInterleaved ||
    options.rcompMate;
  const pairsMates = options.interleaved === 'auto' ? asksForPairs : options.interleaved === 'true';
  const decodeCram = cramDecoder(run, options.ref);
  const open: AlignedFile['open'] = async (pass) => openAlignments(await input[pass](), { decodeCram });
  return rewriteReads(
    await openAlignedReads({ input, format, pairsMates, open }, options, log),
    paths,
    options,
    run,
    log,
  );
}

function pathsToWrite(sources: readonly string[], options: Options): OutputPaths {
  const expand = (flag: string, first?: string, second?: string): string[] => {
    if (first === undefined && second !== undefined) throw new UsageError(`${flag}2 needs ${flag}`);
    if (first === undefined) return [];
    const namesEachInput = sources.length > 1 && /%[^/]*$/.test(first.replaceAll('%%', ''));
    const isSplit = namesEachInput || splitMates(first, second).length > 1;
    return outputPaths(isSplit ? [sources[0]!, sources.at(-1)!] : [sources[0]!], first, second);
  };
  return {
    reads: expand('--out', options.out, options.out2),
    quals: expand('--qfout', options.qfout, options.qfout2),
    singles: options.outSingle && outputPaths([sources[0]!], options.outSingle, undefined)[0],
  };
}
