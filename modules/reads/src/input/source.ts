import type { Input, WarningQueue } from '@readsmith/core';
import type { ReadBatch } from '../batch/batch.ts';
import type { QualityPlan } from '../encodings/plan.ts';
import type { ReadSummary } from '../summary.ts';
import type { TagChanges } from '../tags/changes.ts';
import type { Recognised } from './recognise.ts';

/** A sample of an exact size needs a look at all reads first. */
export type Pass = 'preview' | 'open';

/** An empty file has no format. */
export type ReadFormat = Recognised['format'];

/** A source gives reads of any format. */
export interface ReadSource {
  readonly inputs: readonly Input[];
  readonly format: ReadFormat;
  readonly isPaired: boolean;
  /** Even where the format has scores, a record of SAM may lack them. */
  readonly hasScores: boolean;
  /** It is set where mates lie apart, and only their name joins them. */
  readonly samplesByName?: true;
  /** These are the @RG lines for an output of SAM or BAM, where the reads keep the tag that refers to them. */
  readonly readGroups?: string;
  /** The plan counts what was done to scores in the pass that writes. */
  readonly plan: QualityPlan;
  /** A source that warns of single batches does so through this. */
  readonly warnings?: WarningQueue;
  /** Gives reads with scores in the plan's target. A paired source of alignments gives batches of single reads too. */
  batches(pass: Pass, summary: ReadSummary, tags: TagChanges): AsyncIterable<ReadBatch>;
}

export function isAligned(format: ReadFormat): boolean {
  return format === 'SAM' || format === 'BAM' || format === 'CRAM';
}
