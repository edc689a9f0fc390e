import { compressionOptions, type Log, splitMates } from '@readsmith/cli';
import {
  type Contig,
  type Output,
  plural,
  quote,
  refuseOtherFormat,
  type Run,
  textCell,
  TextOutput,
  UsageError,
} from '@readsmith/core';
import type { Options } from './description.ts';

const TABLE_OPTIONS = [
  'out',
  'rpkm',
  'hist',
  'basecov',
  'bedgraph',
  'bincov',
  'normcov',
  'normcovo',
  'regioncov',
  'outorf',
  'plot',
] as const;

export type TableKind = (typeof TABLE_OPTIONS)[number];
export type Strand = 'both' | 'plus' | 'minus';

export interface TableFile {
  readonly kind: TableKind;
  readonly strand: Strand;
  readonly text: TextOutput;
}

export async function createTableFiles(options: Options, run: Run): Promise<TableFile[]> {
  requireTogether(options, 'regions', 'regioncov');
  requireTogether(options, 'fastaorf', 'outorf');
  const files: TableFile[] = [];
  for (const kind of TABLE_OPTIONS) {
    const path = options[kind];
    if (path === undefined) continue;
    refuseOtherFormat(path, kind === 'plot' ? 'a picture' : 'a table');
    if (kind === 'plot' && /\.(png|pdf|jpe?g)$/i.test(path))
      throw new UsageError(`${path}: the plot is SVG: end its name in .svg`);
    if (/\.(bw|bigwig)$/i.test(path))
      throw new UsageError(
        `${path}: bigWig is not written: give --bedgraph another name, and convert that file`,
      );
    // The counts of --rpkm are not kept by strand.
    const paths = options.strandedcov && kind !== 'rpkm' ? splitMates(path, undefined) : [path];
    for (const [index, name] of paths.entries()) {
      const strand = paths.length === 1 ? 'both' : index === 0 ? 'plus' : 'minus';
      files.push({
        kind,
        strand,
        text: new TextOutput(await run.createOutput(name, compressionOptions(options))),
      });
    }
  }
  if (options.strandedcov && files.every(({ strand }) => strand === 'both'))
    throw new UsageError(
      "--strandedcov needs a '#' in the name of a table, which becomes 1 for plus and 2 for minus",
    );
  return files;
}

export async function createSamFile(options: Options, run: Run): Promise<Output | undefined> {
  if (options.outsam === undefined) return undefined;
  refuseOtherFormat(options.outsam, 'SAM');
  return run.createOutput(options.outsam, compressionOptions(options));
}

/** Either way the user should know: a name that is changed no longer joins with the reference's. */
export function warnOfFormulas(contigs: readonly Contig[], files: readonly TableFile[], log: Log): void {
  const odd = contigs.filter(({ name }) => textCell(name) !== name);
  if (odd.length === 0) return;
  const effects = [
    { kinds: ['out', 'rpkm', 'bincov', 'normcov', 'regioncov'], effect: "such a name has a ' in front" },
    { kinds: ['basecov', 'bedgraph'], effect: 'it is left as it is, for programs to read' },
  ].flatMap(({ kinds, effect }) => {
    const written = kinds.filter((kind) => files.some((file) => file.kind === kind));
    return written.length === 0 ? [] : [`in ${written.map((kind) => `--${kind}`).join(', ')} ${effect}`];
  });
  if (effects.length > 0)
    log.warn(
      `a spreadsheet would take the name of ${plural(odd.length, 'contig')} for a formula, such as ${quote(odd[0]!.name)}: ${effects.join('; ')}`,
    );
}

function requireTogether(options: Options, input: keyof Options, output: keyof Options): void {
  if ((options[input] === undefined) !== (options[output] === undefined))
    throw new UsageError(`--${input} and --${output} go together: the first is read, and the second written`);
}
