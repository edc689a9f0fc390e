import { BAM_MAGIC } from '../bam/read-header.ts';
import { FASTA } from '../fasta/syntax.ts';
import { FASTQ } from '../fastq/syntax.ts';
import type { ByteSource } from '../io/byte-source.ts';
import { looksLikeScarf, scarfSyntax } from '../lines/scarf.ts';
import { type Columns, recogniseTable, tableSyntax } from '../lines/table.ts';
import { lookAtHead } from '../records/head.ts';
import type { Syntax } from '../records/syntax.ts';
import { looksLikeSam } from '../sam/read-header.ts';

export type TextFormat = 'FASTQ' | 'FASTA' | 'SCARF' | 'CSV' | 'TSV';

/** How to read a file: alignments through `openAlignments`, and the others with their syntax. */
export type Recognised =
  | { readonly format: 'SAM' | 'BAM' | 'CRAM'; readonly syntax?: undefined }
  | { readonly format: TextFormat | undefined; readonly syntax: Syntax };

/**
 * Tells any format of reads by its content, and closes the source. An empty file has no format. What is none of the
 * others is left to the FASTQ reader, whose message says what it found. `columns` are those of a table.
 */
export async function recogniseReads(source: ByteSource, columns?: Columns): Promise<Recognised> {
  const { window, head } = await lookAtHead(source);
  const isCut = window.length > head.length;
  window.release();
  await source.close();
  if (/^\s*$/.test(head)) return { format: undefined, syntax: FASTQ };
  if (head.startsWith(BAM_MAGIC)) return { format: 'BAM' };
  if (/^CRAM\p{Cc}/u.test(head)) return { format: 'CRAM' };
  if (/^\s*>/.test(head)) return { format: 'FASTA', syntax: FASTA };
  if (!columns && looksLikeSam(head)) return { format: 'SAM' };
  if (/^\s*@/.test(head)) return { format: 'FASTQ', syntax: FASTQ };
  const lines = head.split(/\r?\n/);
  if (!columns && looksLikeScarf(head.trimStart().split(/ *\r?\n/, 1)[0]!, isCut && lines.length === 1))
    return { format: 'SCARF', syntax: scarfSyntax() };
  const shape = recogniseTable(lines, columns);
  if (shape) return { format: shape.separator === '\t' ? 'TSV' : 'CSV', syntax: tableSyntax(shape) };
  return { format: 'FASTQ', syntax: FASTQ };
}
