import { FileError, type Log, QUALITY_SCALES, WarningQueue } from '@readsmith/core';
import type { ReadBatch } from '../batch/batch.ts';
import { planQualities, type QualityPlan } from '../encodings/plan.ts';
import type { ReadOptions } from '../options/read-options.ts';
import { Pairing, refuseSameFile } from '../pairs/pairing.ts';
import { checkedBlocks } from './checked-blocks.ts';
import { batchesOfBlocks } from './from-blocks.ts';
import type { Recognised } from './recognise.ts';
import type { Pass, ReadSource } from './source.ts';
import { type ReadInputs, TextFiles } from './text-files.ts';

export interface TextRequest extends ReadInputs {
  /** It has what each input was recognised as. */
  readonly kinds: readonly Recognised[];
  /** Where mates go to two outputs, one input must be interleaved. */
  readonly splitsMates: boolean;
}

const SILENT: Log = { info: () => undefined, warn: () => undefined };

export async function openTextReads(
  request: TextRequest,
  options: ReadOptions,
  log: Log,
): Promise<ReadSource> {
  const { inputs, qualInputs, kinds, splitsMates } = request;
  refuseSameFile(qualInputs);
  const files = new TextFiles(request, kinds, options.fixJunk || options.tossJunk);
  const { format } = files;
  const [syntax, otherSyntax = syntax] = files.syntaxes;
  if (otherSyntax!.format !== syntax!.format)
    throw new FileError(
      inputs[1]!.name,
      `expected ${format} like that of ${inputs[0]!.name}, found other ${format}`,
    );
  for (const [file, kind] of kinds.entries())
    if (kind.syntax && kind.caveat)
      log.warn(`${inputs[file]!.name}: ${kind.caveat}. --fields says what the columns hold`);
  const isFastq = syntax!.format === 'FASTQ';
  const qualities = { from: isFastq ? options.qin : 'sanger', to: options.qout, syntax } as const;
  const interleaved = options.verifyInterleaved || options.verifyPaired ? 'true' : options.interleaved;
  const prepare = async (passLog: Log): Promise<{ pairing: Pairing; plan: QualityPlan }> => ({
    pairing: await Pairing.of(inputs, interleaved, splitsMates, passLog, syntax),
    plan: await planQualities(inputs, qualities, (message) => passLog.warn(message)),
  });
  const warnings = new WarningQueue(log);
  const last = await prepare(warnings);
  const isPaired = last.pairing.layout !== 'single';
  const origin = {
    isPaired,
    files: inputs.map(({ name }) => name),
    offset: QUALITY_SCALES[last.plan.to].offset,
  };

  async function* batches(pass: Pass): AsyncGenerator<ReadBatch, void> {
    const { pairing, plan } = pass === 'open' ? last : await prepare(SILENT);
    const blocks = checkedBlocks(files.blocks(pass), inputs.length, pairing, plan);
    for await (const reads of batchesOfBlocks(blocks, origin)) {
      for (let index = 0; qualInputs.length > 0 && index < reads.count; index++)
        plan.conversion.applyToRead(reads.scoresAt[index]!, reads.length[index]!);
      yield reads;
    }
  }
  const hasScores = isFastq || qualInputs.length > 0;
  return { inputs, format, isPaired, hasScores, plan: last.plan, warnings, batches };
}
