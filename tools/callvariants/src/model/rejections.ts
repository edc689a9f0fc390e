/** An allele that most reads of its site show, alone or with others, and that fails a filter. */
export interface LostAllele {
  readonly contig: number;
  readonly position: number;
  readonly count: number;
  readonly depth: number;
  readonly filter: string;
}

/** Counts of the alleles that fail, each by the first filter that it fails. Plain data. */
export interface Rejections {
  /** Those that had enough reads, and share enough, to be scored. */
  readonly byFilter: Record<string, number>;
  /** Those that most reads of their site show, alone or with other failed ones, however few the reads are. */
  readonly majorityByFilter: Record<string, number>;
  /** How many of those had reads enough to be believed, and the first of them. */
  lost: number;
  readonly firstLost: LostAllele[];
  /** Well-covered SNPs that fail for being in only a part of the reads. */
  mixed: number;
}

const LOST_EXAMPLES = 3;

export function noRejections(): Rejections {
  return { byFilter: {}, majorityByFilter: {}, lost: 0, firstLost: [], mixed: 0 };
}

export function countUnder(counts: Record<string, number>, filter: string, count = 1): void {
  counts[filter] = (counts[filter] ?? 0) + count;
}

export function addLost(rejections: Rejections, allele: LostAllele): void {
  rejections.lost++;
  if (rejections.firstLost.length < LOST_EXAMPLES) rejections.firstLost.push(allele);
}

export function addRejections(sum: Rejections, more: Rejections): void {
  for (const key of ['byFilter', 'majorityByFilter'] as const)
    for (const [filter, count] of Object.entries(more[key])) countUnder(sum[key], filter, count);
  sum.lost += more.lost;
  sum.firstLost.push(...more.firstLost.slice(0, LOST_EXAMPLES - sum.firstLost.length));
  sum.mixed += more.mixed;
}
