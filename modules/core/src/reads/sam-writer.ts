// Unaligned SAM: SAM specification, 1.4.
import { FLAG } from '../alignments/codes.ts';
import { LONGEST_NAME } from '../bam/layout.ts';
import { copyToHeap, heap, type Span } from '../heap.ts';
import { describeByte, LINE_FEED, SPACE, TAB } from '../io/lines.ts';
import { MATE_MARK_BYTES, mateNumberInId, UNNUMBERED } from '../records/mate-names.ts';
import { AT_SIGN, MISSING } from '../sam/syntax.ts';
import { NO_SCORES, type ReadBatch } from './batch.ts';
import { idLength, type ReadWriter } from './writers.ts';

export const UNALIGNED_HEADER = '@HD\tVN:1.6\tSO:unsorted\n';

const TILDE = 0x7e;
const PAIR_FLAGS = FLAG.PAIRED | FLAG.UNMAP | FLAG.MUNMAP;

/** The title's first word is QNAME, and the rest is kept in the tag CO. `letters` are those that SEQ can hold. */
export function unalignedSamWriter(letters: RegExp, format: string): ReadWriter {
  const { bytes } = heap();
  const isHeld = Uint8Array.from({ length: 256 }, (_, byte) =>
    Number(letters.test(String.fromCharCode(byte))),
  );
  const fieldsOf = (flag: number): Span => copyToHeap(Buffer.from(`\t${flag}\t*\t0\t0\t*\t*\t0\t0\t`));
  const single = fieldsOf(FLAG.UNMAP);
  const mates = [fieldsOf(PAIR_FLAGS | FLAG.READ1), fieldsOf(PAIR_FLAGS | FLAG.READ2)];
  const commentTag = copyToHeap(Buffer.from('\tCO:Z:'));
  return (text, reads, index) => {
    const length = reads.length[index]!;
    const basesAt = reads.basesAt[index]!;
    for (let at = basesAt; at < basesAt + length; at++) {
      if (isHeld[bytes[at]!]) continue;
      const advice = '--utot, --fix-junk or --iupac-to-n changes it';
      throw reads.error(
        index,
        `expected a base that ${format} can hold, found ${describeByte(bytes[at]!)}: ${advice}`,
      );
    }
    if (length === 1 && reads.scoresAt[index] !== NO_SCORES && bytes[reads.scoresAt[index]!] === MISSING)
      throw reads.error(
        index,
        "found one base of Q9, whose '*' stands for no scores in SAM: --min-length 2 leaves it out",
      );
    // Mates must have one name.
    const named = index - (index % reads.groupSize);
    text.add(reads.nameAt[named]!, queryNameLength(reads, named));
    text.span(reads.origin.isPaired ? mates[reads.mateOf(index)]! : single);
    if (length === 0) text.byte(MISSING);
    text.add(basesAt, length).byte(TAB);
    if (length === 0 || reads.scoresAt[index] === NO_SCORES) text.byte(MISSING);
    else text.add(reads.scoresAt[index]!, length);
    const end = reads.nameAt[index]! + reads.nameLength[index]!;
    const commentAt = reads.nameAt[index]! + idLength(reads, index) + 1;
    if (commentAt < end) text.span(commentTag);
    // A tab would end the tag.
    for (let at = commentAt; at < end; at++) {
      if (bytes[at] === TAB) text.byte(SPACE);
      else text.add(at, 1);
    }
    text.byte(LINE_FEED);
  };
}

function queryNameLength(reads: ReadBatch, index: number): number {
  const { bytes } = heap();
  const at = reads.nameAt[index]!;
  let length = idLength(reads, index);
  if (
    reads.origin.isPaired &&
    length > MATE_MARK_BYTES &&
    mateNumberInId(bytes, at, at + length) !== UNNUMBERED
  )
    length -= MATE_MARK_BYTES;
  if (length === 0 || length > LONGEST_NAME)
    throw reads.error(
      index,
      `expected a name of 1 to ${LONGEST_NAME} characters, as SAM needs, found ${length}`,
    );
  for (let offset = 0; offset < length; offset++) {
    const byte = bytes[at + offset]!;
    if (byte > SPACE && byte <= TILDE && byte !== AT_SIGN) continue;
    throw reads.error(
      index,
      `expected a name that SAM can hold, found ${describeByte(byte)}: --fix-headers changes it`,
    );
  }
  return length;
}
