// Whether one file holds pairs, by the names of its first records.
import type { ByteSource } from '../io/byte-source.ts';
import { SPACE } from '../io/lines.ts';
import { freeBlock, type RecordBlock, titleOf } from './block.ts';
import { kinshipOfRecords, kinshipOfTitles } from './mate-check.ts';
import { endsInSpot } from './mate-names.ts';
import { readInStep } from './mates.ts';
import { openReads } from './open-reads.ts';
import type { BlockFormat, Syntax } from './syntax.ts';

/** Enough that a few reads without a mate do not hide the pairs. */
export const RECORDS_TO_TELL_INTERLEAVING = 100;
/** Of long reads fewer are looked at, as a pipe's preview must be kept. */
const BYTES_TO_TELL_INTERLEAVING = 1 << 18;
const TWO_PAIRS = 4;

/** `doubtful` reads are taken as single, but the user should hear that some look like mates. */
export type Interleaving = 'pairs' | 'doubtful' | 'single';

/** It reads only the first records, and closes the source. */
export async function findInterleaving(source: ByteSource, syntax?: Syntax): Promise<Interleaving> {
  const { format, steps } = syntax
    ? { format: syntax.format, steps: readInStep([source], () => ({ syntax })) }
    : await openReads([source]);
  const titles: Buffer[] = [];
  for await (const [block] of steps as AsyncIterable<[RecordBlock]>) {
    const count = Math.min(block.count, RECORDS_TO_TELL_INTERLEAVING - titles.length);
    for (let index = 0; index < count; index++) titles.push(Buffer.from(titleOf(block, index)));
    const hasReadMuch = block.start.bytes + block.text.length >= BYTES_TO_TELL_INTERLEAVING;
    freeBlock(block);
    if (titles.length >= (hasReadMuch ? TWO_PAIRS : RECORDS_TO_TELL_INTERLEAVING)) break;
  }
  return format === 'SAM' ? 'single' : interleavingOf(titles, format);
}

/** The titles are without their `@` or `>`. */
export function interleavingOf(titles: readonly Buffer[], format: BlockFormat | undefined): Interleaving {
  const reads = { numbered: 0, evident: 0, possible: 0 };
  let evidentAtStart = 0;
  for (let index = 0; index + 1 < titles.length; index++) {
    const evidence = evidenceAt(titles, index, format);
    if (!evidence) continue;
    reads[evidence] += 2;
    if (evidence !== 'possible' && index === evidentAtStart) evidentAtStart += 2;
    index++;
  }
  const paired = reads.numbered + reads.evident;
  const areMost = 2 * paired > titles.length && (reads.numbered > 0 || paired >= TWO_PAIRS);
  if (areMost || (paired > 0 && evidentAtStart >= Math.min(TWO_PAIRS, titles.length))) return 'pairs';
  const areAllPossible = titles.length >= TWO_PAIRS && paired + reads.possible === titles.length;
  return reads.numbered > 0 || areAllPossible ? 'doubtful' : 'single';
}

/** What a title and the next say of being mates. */
function evidenceAt(
  titles: readonly Buffer[],
  index: number,
  format: BlockFormat | undefined,
): 'numbered' | 'evident' | 'possible' | undefined {
  const [title, next] = [titles[index]!, titles[index + 1]!];
  const kinship = kinshipOfTitles(title, next);
  if (kinship === 'ordered' || kinship === 'swapped') return 'numbered';
  if (kinship !== 'unnumbered') return undefined;
  const id = idOf(title);
  const hasId = (other: Buffer | undefined): boolean => other !== undefined && id.equals(idOf(other));
  // In FASTA, `.1` and `.2` are isoforms or versions, and sequences often share a first word, such as a genus.
  if (!hasId(next)) return format === 'FASTA' ? undefined : 'possible';
  if (id.length === 0 || hasId(titles[index - 1]) || hasId(titles[index + 2])) return undefined;
  return format !== 'FASTA' || endsInSpot(id, 0, id.length) ? 'evident' : 'possible';
}

function idOf(title: Buffer): Buffer {
  const end = title.findIndex((byte) => byte <= SPACE);
  return end < 0 ? title : title.subarray(0, end);
}

/** Whether a block starts with numbered mates. It shows pairs far into a file, at no cost for each record. */
export function startsWithMates(block: RecordBlock): boolean {
  const isPair = (index: number): boolean =>
    index + 1 < block.count && kinshipOfRecords(block, index, block, index + 1) === 'ordered';
  return block.format !== 'SAM' && (isPair(0) || isPair(1));
}
