// Reads that are written out by hand, for tests whose right answer is plain from the reads.
import { Random } from '../../scripts/simulator/random.ts';

const random = new Random(5);
/** From 0: T at 199 and a run of six A from 200; C at 299; G at 399 and five CA from 400. */
export const SEQUENCE = `${random.bases(199)}TAAAAAAG${random.bases(91)}GCT${random.bases(98)}GCACACACACAT${random.bases(589)}`;
export const FASTA = `>c a contig\n${SEQUENCE}\n`;
export const SAM_HEADER = `@SQ\tSN:c\tLN:${SEQUENCE.length}\n`;

let count = 0;

/** A SAM line. The bases are the reference's, but for `changes` by position, and `added` in I and S. */
export function read(
  start,
  cigar,
  { changes = {}, added = '', flag = 0, mate = -1, name = `r${count++}`, quality = 30, mapq = 60 } = {},
) {
  let [bases, position, rest] = ['', start, added];
  for (const [, digits, kind] of cigar.matchAll(/(\d+)(\D)/g)) {
    const length = Number(digits);
    if ('M=X'.includes(kind))
      for (let step = 0; step < length; step++)
        bases += changes[position + step] ?? SEQUENCE[position + step];
    if ('IS'.includes(kind)) [bases, rest] = [bases + rest.slice(0, length), rest.slice(length)];
    if ('M=XDN'.includes(kind)) position += length;
  }
  const scores = String.fromCharCode(33 + quality).repeat(bases.length);
  return `${[name, flag, 'c', start + 1, mapq, cigar, mate < 0 ? '*' : '=', mate + 1, 0, bases, scores].join('\t')}\n`;
}

/** So many, on the two strands in turn. */
export function reads(copies, start, cigar, settings = {}) {
  return Array.from({ length: copies }, (_, index) =>
    read(start, cigar, { flag: 16 * (index % 2), ...settings }),
  ).join('');
}

/** The records of a VCF, with each sample's fields by key. */
export function recordsOf(vcf) {
  return vcf
    .split('\n')
    .filter((line) => line && !line.startsWith('#'))
    .map((line) => {
      const [contig, position, , ref, alt, quality, filter, info, format, ...columns] = line.split('\t');
      const samples = columns.map((column) =>
        Object.fromEntries(column.split(':').map((value, index) => [format.split(':')[index], value])),
      );
      return {
        contig,
        position: Number(position),
        ref,
        alt,
        site: `${position} ${ref}>${alt}`,
        quality: Number(quality),
        filter,
        info,
        samples,
        ...samples[0],
      };
    });
}
