import {
  FileError,
  type Input,
  MateNameCheck,
  plural,
  type RecordBlock,
  startsWithPairs,
  type Syntax,
} from '@readsmith/core';
import type { Log } from './description.ts';

export const NOT_INTERLEAVED_ADVICE = '. If the file does not hold pairs alone, give --interleaved false';

const ONE_INPUT_ADVICE =
  ". Two output files need pairs: name the second mates with --in2, or leave out '#' and --out2";

/** How the reads of one file, or of two, go together, and the checks of that as they are read. */
export class Pairing {
  readonly layout: 'single' | 'interleaved' | 'twins';
  readonly #names: MateNameCheck;
  readonly #file: string;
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
    if (second) return new Pairing('twins', first.name, undefined, log);
    const isNamedSo = interleaved === 'auto' && (await startsWithPairs(await first.preview(), { syntax }));
    const isInterleaved = isNamedSo || interleaved === 'true' || (interleaved === 'auto' && splitsMates);
    const advice =
      splitsMates && !isNamedSo
        ? ONE_INPUT_ADVICE
        : `${NOT_INTERLEAVED_ADVICE}; if it does, --interleaved true`;
    return new Pairing(
      isInterleaved ? 'interleaved' : 'single',
      first.name,
      interleaved === 'auto' ? advice : undefined,
      log,
    );
  }

  /** Where the user has not said that there are pairs, names that differ show that our guess was wrong. */
  private constructor(layout: Pairing['layout'], file: string, guessAdvice: string | undefined, log: Log) {
    this.layout = layout;
    this.#file = file;
    this.#names = new MateNameCheck((name, problem) => {
      if (guessAdvice) throw new FileError(name, problem + guessAdvice);
      log.warn(`${name}: ${problem}. Mates are paired by their order, so check that none is missing`);
    });
  }

  check(blocks: readonly RecordBlock[]): void {
    if (this.layout !== 'single') this.#names.add(blocks);
    this.#records += blocks[0]?.count ?? 0;
  }

  finish(): void {
    if (this.layout === 'interleaved') checkWholePairs(this.#file, this.#records);
  }
}

export function checkWholePairs(file: string, records: number): void {
  if (records % 2 === 0) return;
  throw new FileError(
    file,
    `expected interleaved pairs, found ${plural(records, 'record')}${NOT_INTERLEAVED_ADVICE}`,
  );
}
