import { compressionOptions, type Log, type Report, type Tool } from '@readsmith/cli';
import {
  FileError,
  formatCount,
  measureContigs,
  plural,
  quote,
  readContigs,
  refuseOtherFormat,
  type Run,
  TextOutput,
  UsageError,
} from '@readsmith/core';
import { applyVariants, Counts } from './apply.ts';
import { description, type Options } from './description.ts';
import { readMasks } from './mask.ts';
import { readVariants } from './variants.ts';

export default { description, tasks: [], execute: makeConsensus } satisfies Tool<typeof description.options>;

/** A line may be a whole chromosome, and is written in parts. */
const LONGEST_COPY = 1 << 20;

async function makeConsensus(options: Options, run: Run, log: Log): Promise<Report> {
  if (options.basecov === undefined && options.mincov)
    throw new UsageError('--mincov needs the depths of --basecov');
  if (/[\r\n]/.test((options.name ?? '') + options.delimiter))
    throw new UsageError('expected a --name and a --delimiter without line ends');
  if (options.name === undefined && options.addnumbers) throw new UsageError('--addnumbers needs --name');
  refuseOtherFormat(options.out, 'FASTA');
  const fasta = run.addInput(options.in);
  const vcf = run.addInput(options.vcf);
  const basecov = options.basecov === undefined ? undefined : run.addInput(options.basecov);
  const text = new TextOutput(await run.createOutput(options.out, compressionOptions(options)));
  const contigs = await measureContigs(await fasta.preview());
  if (contigs.length === 0) throw new FileError(fasta.name, 'expected FASTA, found an empty file');
  if (options.name !== undefined && !options.prefix && !options.addnumbers && contigs.length > 1)
    throw new UsageError(
      `${plural(contigs.length, 'sequence')} would all be called ${quote(options.name)}: give --addnumbers`,
    );
  const lengths = new Map(contigs.map(({ name, length }) => [name, length]));
  const variants = await readVariants(vcf, lengths, options, log);
  const masks = basecov && (await readMasks(basecov, lengths, options, log));

  const counts = new Counts();
  for await (const { index, title, bases } of readContigs(await fasta.open(), contigs)) {
    const { name } = contigs[index]!;
    text.text(`>${newTitleStart(index, options)}`);
    if (options.name === undefined || options.prefix) text.copy(title);
    text.endLine();
    await writeWrapped(
      applyVariants(bases, variants.byContig.get(name)!, masks?.get(name) ?? [], variants.name, counts),
      options.fastawrap || Infinity,
      text,
    );
  }
  await text.flush();

  const { applied, masked, overlapping, maskedBases, firstOverlap } = counts;
  const referenceBases = contigs.reduce((sum, { length }) => sum + length, 0);
  if (firstOverlap)
    log.warn(
      `${variants.name}: left out ${plural(overlapping, 'variant')} for overlapping an earlier one, the first in line ${formatCount(firstOverlap)}`,
    );
  log.info(`applied ${plural(applied, 'variant')}`);
  if (basecov)
    log.info(
      `masked ${formatCount(maskedBases)} of ${plural(referenceBases, 'base')}, and left out ${plural(masked, 'variant')} there`,
    );
  const { filtered, length } = variants.leftOut;
  if (filtered + length > 0)
    log.info(
      `left out ${plural(filtered, 'variant')} for a filter, and ${formatCount(length)} for the length`,
    );
  return { applied, leftOut: { masked, overlapping, ...variants.leftOut }, referenceBases, maskedBases };
}

function newTitleStart(index: number, { name, addnumbers, prefix, delimiter }: Options): string {
  if (name === undefined) return '';
  const between = { space: ' ', tab: '\t' }[delimiter] ?? delimiter;
  return [name, ...(addnumbers ? [index + 1] : []), ...(prefix ? [''] : [])].join(between);
}

async function writeWrapped(pieces: readonly Buffer[], width: number, text: TextOutput): Promise<void> {
  let column = 0;
  for (const piece of pieces) {
    for (let at = 0; at < piece.length;) {
      const count = Math.min(piece.length - at, width - column, LONGEST_COPY);
      text.copy(piece, at, (at += count));
      column = (column + count) % width;
      if (column === 0) text.endLine();
      if (text.isFull) await text.flush();
    }
  }
  if (column > 0) text.endLine();
}
