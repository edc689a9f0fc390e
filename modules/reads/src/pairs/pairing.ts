import {
  type ByteSource,
  FileError,
  formatCount,
  type Input,
  type Log,
  plural,
  quote,
  type RecordBlock,
  RecordWarnings,
  type Syntax,
  UsageError,
} from '@readsmith/core';
import { findInterleaving, type Interleaving, startsWithMates } from './interleaving.ts';
import { MateNameCheck } from './mate-check.ts';

export const NOT_INTERLEAVED_ADVICE = '. If the file does not hold pairs alone, give --interleaved false';

const ONE_INPUT_ADVICE =
  ". Two output files need pairs: name the second mates with --in2, or leave out '#' and --out2";

/** Mates lie side by side in an interleaved file, or in two separate files. */
export type MateLayout = 'single' | 'interleaved' | 'separate';

/** Reports have BBTools' word for two files of mates. */
export function reportedLayout(layout: MateLayout): 'single' | 'interleaved' | 'twins' {
  return layout === 'separate' ? 'twins' : layout;
}

/** Knows how the reads of one file, or of two, go together, and checks that as they are read. */
export class Pairing {
  readonly layout: MateLayout;
  readonly #names: MateNameCheck;
  readonly #warnings: RecordWarnings;
  readonly #file: string;
  /** It is set while the reads are single by our guess, and no warning has put that in doubt. */
  #onLaterPairs: (() => void) | undefined;
  #records = 0;

  /** `splitsMates` says that the output has two files, for which one input must be interleaved. */
  static async of(
    inputs: readonly Input[],
    interleaved: 'auto' | 'true' | 'false',
    splitsMates: boolean,
    log: Log,
    syntax?: Syntax,
  ): Promise<Pairing> {
    const [first, second] = inputs as [Input, Input?];
    refuseSameFile(inputs);
    if (second) return new Pairing('separate', first.name, undefined, log);
    const named = interleaved === 'auto' ? await findInterleaving(await first.preview(), syntax) : undefined;
    const isNamedSo = named?.verdict === 'pairs';
    const isInterleaved = isNamedSo || interleaved === 'true' || (interleaved === 'auto' && splitsMates);
    const advice = isNamedSo ? NOT_INTERLEAVED_ADVICE : ONE_INPUT_ADVICE;
    const pairing = new Pairing(
      isInterleaved ? 'interleaved' : 'single',
      first.name,
      interleaved === 'auto' ? advice : undefined,
      log,
    );
    if (!isInterleaved && named?.verdict === 'doubtful') warnOfUnusedPairs(first.name, named, log);
    if (!isInterleaved && named?.verdict === 'single')
      pairing.#onLaterPairs = () => warnOfUnusedPairs(first.name, named, log);
    return pairing;
  }

  /** Where the user has not said that there are pairs, names that differ show that our guess was wrong. */
  private constructor(layout: MateLayout, file: string, guessAdvice: string | undefined, log: Log) {
    this.layout = layout;
    this.#file = file;
    const warn = (message: string): void => log.warn(message);
    this.#warnings = new RecordWarnings(warn);
    this.#names = new MateNameCheck((name, problem) => {
      if (guessAdvice) throw new FileError(name, problem + guessAdvice);
      warn(`${name}: ${problem}. Mates are paired by their order, so check that none is missing`);
    }, warn);
  }

  /** It also passes on the reader's warnings about these records. */
  check(blocks: readonly RecordBlock[]): void {
    for (const block of blocks) this.#warnings.add(block);
    if (this.#onLaterPairs && blocks[0] && startsWithMates(blocks[0])) {
      this.#onLaterPairs();
      this.#onLaterPairs = undefined;
    }
    if (this.layout !== 'single') this.#names.add(blocks);
    this.#records += blocks[0]?.count ?? 0;
  }

  finish(): void {
    if (this.layout !== 'interleaved') return;
    const title = this.#names.unpaired;
    checkWholePairs(this.#file, this.#records, title && { record: this.#records - 1, title });
  }
}

/** This is for a tool that has its own use for pairs, and no `Pairing`. It closes the source. */
export async function judgeInterleaving(
  source: ByteSource,
  log: Log,
  syntax?: Syntax,
): Promise<Interleaving> {
  const named = await findInterleaving(source, syntax);
  if (named.verdict === 'doubtful') warnOfUnusedPairs(source.name, named, log);
  return named;
}

/** After an orphan, --interleaved true would pair the reads out of step. */
function warnOfUnusedPairs(file: string, { orphan }: Interleaving, log: Log): void {
  const advice = orphan
    ? `They cannot all be paired, as ${describeOrphan(orphan)}`
    : 'If the file holds pairs alone, give --interleaved true';
  log.warn(
    `${file}: some reads are named like mates, but all are taken as single reads, so pairs may be parted. ` +
      `${advice}; --interleaved false ends this warning`,
  );
}

export function describeOrphan({ record, title }: NonNullable<Interleaving['orphan']>): string {
  return `record ${formatCount(record + 1)} (${quote(title)}) has no mate beside it`;
}

/** The files of first and second mates must differ, under whatever names and links. */
export function refuseSameFile([first, second]: readonly Input[]): void {
  if (first?.identity === undefined || first.identity !== second?.identity || first.size === 0) return;
  const alias = first.name === second.name ? '' : ` (${first.name})`;
  throw new UsageError(
    `${second.name}: expected the second mates, found the same file as for the first${alias}`,
  );
}

export function checkWholePairs(file: string, records: number, orphan?: Interleaving['orphan']): void {
  if (records % 2 === 0) return;
  const cause = orphan ? `: ${describeOrphan(orphan)}` : '';
  throw new FileError(
    file,
    `expected interleaved pairs, found ${plural(records, 'record')}${cause}${NOT_INTERLEAVED_ADVICE}`,
  );
}
