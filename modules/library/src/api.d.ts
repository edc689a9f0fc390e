// All that `import … from 'readsmith'` gives. Positions count from 0, and ends are exclusive.
// A path may also be a URL, or '-' for a standard stream. Input is recognised by its content.

/** A failure with a complete message: bad data, a file that cannot be read or written, or a bad argument. */
export class ReadsmithError extends Error {}

export type QualityEncoding = 'sanger' | 'solexa' | 'illumina-1.3' | 'illumina-1.5';

export interface SequenceRecord {
  /** The header up to its first space or tab. */
  readonly name: string;
  /** The rest of the header, if there is any. */
  readonly comment?: string;
  /** Set if a tab, and not a space, comes before the comment. */
  readonly separator?: '\t';
  readonly sequence: string;
  /** Phred scores, whatever the file's encoding. FASTA has none. */
  readonly scores?: Uint8Array;
}

export interface ReadOptions {
  /** By default it is detected from the first reads, and checked on all. */
  readonly encoding?: QualityEncoding;
  /** By default `process.emitWarning`. */
  readonly onWarning?: (message: string) => void;
}

/** The records of a FASTA or FASTQ file. The file is closed when the loop ends or is left. */
export function readSequences(path: string, options?: ReadOptions): AsyncGenerator<SequenceRecord, void>;

export interface Mate {
  /** The name without its mate number. Mates have the same. */
  readonly fragment: string;
  /** 1 for a first mate and 2 for a second; runs with index reads go higher. Undefined if the header does not say. */
  readonly mate: number | undefined;
}

/** What a header of Illumina, MGI, SRA or ENA tells about mates, by the rule that the tools use. */
export function mateOf(record: Pick<SequenceRecord, 'name' | 'comment' | 'separator'>): Mate;

export interface WriteOptions {
  /** By default as the name says, or else FASTQ if the first record has scores. */
  readonly format?: 'fasta' | 'fastq';
  /** Sanger by default. */
  readonly encoding?: QualityEncoding;
  /** Of FASTA: 70 by default, and 0 for one line. */
  readonly lineWidth?: number;
  /** By default as the name says. */
  readonly compression?: 'none' | 'gzip' | 'zstd' | 'bzip2' | 'lz4';
  readonly level?: number;
  /** Whether a file that is not empty may be replaced. */
  readonly overwrite?: boolean;
}

/** Writes the records, and gives their number. The file appears only if all were written. */
export function writeSequences(
  path: string,
  records: Iterable<SequenceRecord> | AsyncIterable<SequenceRecord>,
  options?: WriteOptions,
): Promise<number>;

export interface Contig {
  readonly name: string;
  readonly length: number;
}

export interface FastaFile {
  readonly contigs: readonly Contig[];
  /** The bases as stored. By default the whole contig; an end beyond it is cut back. */
  fetch(contig: string, start?: number, end?: number): Promise<string>;
  close(): Promise<void>;
}

/** Uses the .fai and .gzi beside the file, and without them reads it through once. */
export function openFasta(path: string): Promise<FastaFile>;

export interface IndexedFastq {
  /** Of records. */
  readonly count: number;
  /** The records with these numbers. An end beyond the last is cut back. */
  read(start: number, end?: number): AsyncGenerator<SequenceRecord, void>;
  close(): Promise<void>;
}

/** `index` is the .fqi, by default the one beside the file. */
export function openIndexedFastq(
  path: string,
  options?: ReadOptions & { readonly index?: string },
): Promise<IndexedFastq>;

export interface AlignmentRecord {
  readonly name: string;
  readonly flag: number;
  /** Undefined where SAM has `*`, as are the other optional fields. */
  readonly contig: string | undefined;
  /** -1 for a record without a place. */
  readonly start: number;
  readonly end: number;
  readonly mapq: number;
  readonly cigar: string | undefined;
  readonly mateContig: string | undefined;
  readonly mateStart: number;
  readonly templateLength: number;
  /** As stored, so reverse-complemented under flag 16. */
  readonly sequence: string | undefined;
  readonly scores: Uint8Array | undefined;
  readonly tags: Readonly<Record<string, string | number | readonly number[]>>;
}

export interface AlignmentFile {
  /** As in SAM. */
  readonly header: string;
  readonly contigs: readonly Contig[];
  /** Every record, in the file's order. */
  records(): AsyncGenerator<AlignmentRecord, void>;
  /** The records that overlap a region of an indexed BAM. By default the whole contig. */
  query(contig: string, start?: number, end?: number): AsyncGenerator<AlignmentRecord, void>;
  close(): Promise<void>;
}

export interface AlignmentOptions {
  /** The .bai or .csi, by default the one beside the file. */
  readonly index?: string;
  /** The FASTA with which CRAM was written. CRAM also needs samtools. */
  readonly reference?: string;
}

/** Opens SAM, BAM or CRAM. */
export function openAlignments(path: string, options?: AlignmentOptions): Promise<AlignmentFile>;
