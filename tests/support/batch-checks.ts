// What the batch pipeline must make of test-data/amplicons, and must refuse, in every engine.
import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@jest/globals';
import { AMPLICON_SAMPLES, basesOf, calledIn, genomeOf, plantedIn, rowsOf } from './amplicon-truth.ts';

export const outputIn = (outdir: string) => (name: string) =>
  readFileSync(join(outdir, 'output', name), 'utf8');

/** Each is the text of a file. `cohort` is the VCF of all samples. */
export function expectPlanted(sample: string, { vcf, gff, cohort, genome }: Record<string, string>): void {
  expect(calledIn(vcf, sample)).toEqual(plantedIn(sample));
  expect(rowsOf(vcf)).toHaveLength(plantedIn(sample).length);
  expect(rowsOf(gff)).toHaveLength(plantedIn(sample).length);
  expect(calledIn(cohort, sample)).toEqual(plantedIn(sample));
  expect(genome.split(/\s/)[0]).toBe(`>${sample.replace(' ', '_')}|NC_045512.2`);
  expect(basesOf(genome)).toBe(genomeOf(sample));
}

export function expectSampleFiles(outdir: string, sample: string): void {
  const output = outputIn(outdir);
  const [vcf, gff, genome] = ['vars.vcf', 'vars.gff3', 'genome.fa'].map((ending) =>
    output(`${sample}_${ending}`),
  );
  expectPlanted(sample, { vcf, gff, genome, cohort: output('allVars.vcf') });
  expect(rowsOf(output(`${sample}_basecov_border5.txt`))).toHaveLength(29_903);
  expect(output('report.html')).toContain(sample);
  expect(existsSync(join(outdir, `alignments/${sample}_sorted.bam.bai`))).toBe(true);
}

/** 99 amplicons of 8 pairs, less 8 and 5. The first insert starts at 54 and the last ends at 29,806. */
export function expectSampleTable(text: string): void {
  expect(rowsOf(text).slice(1)).toEqual([
    ['blank', 'no reads', '0', '0', '0', '0', '29903'],
    ['swab 2', 'ok', '1558', '1558', '1558', '5', String(151 + 2 * 248)],
    ['swab_1', 'ok', '1584', '1584', '1584', '5', '151'],
  ]);
}

/** The seventh column is the share of the genome that has five reads. */
export function expectCoverageSummary(text: string): void {
  expect(rowsOf(text).map((row) => [row[0], row[6]])).toEqual(
    [29_903, 647, 151].map((masked, at) => [AMPLICON_SAMPLES[at], (100 * (1 - masked / 29_903)).toFixed(2)]),
  );
}

const FASTQ = 'sample,fastq_1,fastq_2\n';

/** Makes the files that the bad sheets name. */
export function makeSheetFiles(folder: string): void {
  for (const name of ['1.fq', '2.fq']) writeFileSync(join(folder, name), '');
  symlinkSync('1.fq', join(folder, 'link.fq'));
}

/** The kind of sheet, its text and the message. `folder` is what the engine puts before a file's name. */
export const badSheets = (folder: string) => [
  ['input', '', 'expected a row with the headings sample and fastq_1'],
  ['input', FASTQ, 'expected samples below the headings'],
  ['input', `${FASTQ}a,absent.fq\n`, 'line 2: there is no file'],
  ['input', `${FASTQ}a,,1.fq\n`, 'line 2: expected a value for fastq_1'],
  ['input', `${FASTQ}a,1.fq\nb,./1.fq\n`, `line 3: ${folder}1.fq is also on line 2`],
  ['input', `${FASTQ}a,1.fq,link.fq\n`, `line 2: ${folder}link.fq is also on line 2`],
  ['input', `${FASTQ}a,1.fq\nA,2.fq\n`, "line 3: 'A' and 'a' differ only in case"],
  ['input', `${FASTQ}a b,1.fq\na_b,2.fq\n`, "line 3: 'a_b' and 'a b' differ only in case, or in _"],
  ['input', `${FASTQ}../a,1.fq\n`, 'line 2: expected a sample name'],
  ['input', `${FASTQ}"a,1.fq\n`, 'line 2: expected quotation marks'],
  ['input', 'sample,fastq_1\na,1.fq,2.fq\n', "line 2: '2.fq' is in a column without a heading"],
  [
    'input',
    'sample,fastq_1,fatsq_2\na,1.fq,2.fq\n',
    "line 2: expected reads only under fastq_1 and fastq_2, found '2.fq' in another column",
  ],
  ['barcodes', 'sample,index\na,ACGU\n', 'line 2: expected a barcode'],
  [
    'barcodes',
    'sample,i7 index,barcode2\na,ACGT,GGGG\nb,ACGT,TTTT\nc,ACGT,TTTT\n',
    "line 4: 'c' has the barcode of 'b'",
  ],
  ['barcodes', '[Header]\n[Data]\nSample_ID,index\na,ACGT\nb,acgt\n', "line 5: 'b' has the barcode of 'a'"],
];
