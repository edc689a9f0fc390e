import { Random } from '../../scripts/simulator/random.ts';

const COMPLEMENT: Record<string, string> = { A: 'T', C: 'G', G: 'C', T: 'A' };
/** The starts of Illumina's TruSeq adapters. */
const ADAPTERS = ['AGATCGGAAGAGCACACGTCTGAACTCCAGTCA', 'AGATCGGAAGAGCGTCGTGTAGGGAAAGAGTGT'];

/** The values of a report, by key. */
export function fieldsOf(report: string): Record<string, string> {
  return Object.fromEntries(
    Array.from(report.matchAll(/^([-A-Z]\S*) *\t+(.*)$/gm), ([, key, value]) => [key, value]),
  );
}

export function fastq(
  ...reads: readonly (readonly [title: string, bases: string, scores?: string])[]
): string {
  return reads
    .map(([title, bases, scores = '5'.repeat(bases.length)]) => `@${title}\n${bases}\n+\n${scores}\n`)
    .join('');
}

/** Interleaved pairs from random fragments of these lengths. Scores fall from 38 to 10, and errors follow them. */
export function pairsWithInserts(inserts: readonly number[], readLength: number): string {
  const random = new Random(8);
  const scores = Array.from({ length: readLength }, (_, cycle) =>
    Math.round(38 - 28 * (cycle / readLength) ** 2),
  );
  const characters = String.fromCharCode(...scores.map((score) => 33 + score));
  const misread = (base: string, cycle: number): string =>
    random.chance(10 ** (-scores[cycle] / 10)) ? random.pick('ACGT'.replace(base, '')) : base;
  const pairs = inserts.map((insert, index) => {
    const fragment = random.bases(insert);
    const strands = [
      fragment,
      [...fragment]
        .reverse()
        .map((base) => COMPLEMENT[base])
        .join(''),
    ];
    return strands.map((strand, mate) => {
      const bases = (strand + ADAPTERS[mate] + random.bases(readLength)).slice(0, readLength);
      return fastq([`p${index}/${mate + 1}`, [...bases].map(misread).join(''), characters]);
    });
  });
  return pairs.flat().join('');
}
