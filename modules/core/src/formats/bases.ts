import { TAB } from '../io/text/lines.ts';
import { heap } from '../runtime/heap.ts';
import { FIELD, fieldAt } from './alignment/fields.ts';
import { GREATER_THAN } from './fasta/reader.ts';
import { leadOf, residuesIn } from './fasta/record.ts';
import { afterTitle, readLength, recordAt, type RecordBlock } from './record/block.ts';
import { MISSING } from './sam/reader.ts';

export function basesOf(block: RecordBlock, index: number): number {
  switch (block.format) {
    case 'FASTQ':
      return readLength(block, index);
    case 'FASTA': {
      const at = afterTitle(block, index);
      return residuesIn({ at, length: recordAt(block, index + 1) - at });
    }
    case 'VCF':
      throw new Error('a VCF record is not a read');
    case 'SAM': {
      const { bytes } = heap();
      const start = fieldAt(bytes, recordAt(block, index), FIELD.SEQ);
      return bytes[start] === MISSING ? 0 : bytes.indexOf(TAB, start) - start;
    }
  }
}

export function countBases(block: RecordBlock): number {
  if (block.format === 'FASTQ') return heap().kernels.countAllScores(block.table, block.count);
  let bases = residuesIn(leadOf(block));
  for (let index = 0; index < block.count; index++) bases += basesOf(block, index);
  return bases;
}

/** Turns a FASTQ record into FASTA where it lies, and gives the address of its new end. */
export function dropScores(block: RecordBlock, index: number): number {
  heap().bytes[recordAt(block, index)] = GREATER_THAN;
  return afterTitle(block, index) + readLength(block, index) + 1;
}
