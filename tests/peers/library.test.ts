import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { execaSync } from 'execa';
import { openAlignments, openFasta, readSequences } from '../../modules/library/src/index.ts';
import { Random } from '../../scripts/simulator/random.ts';
import { writeCramFiles } from '../support/cram-files.ts';
import { collect } from '../support/library.ts';
import { ROOT, temporaryFolder } from '../support/run-tool.ts';
import { sharedData } from '../support/shared-data.ts';

const lines = (program, ...args) => execaSync(program, args, { lines: true }).stdout;
const sanger = (scores) => Buffer.from(scores.map((score) => score + 33)).toString();

function randomRegions(contigs, count) {
  const random = new Random(7);
  return Array.from({ length: count }, () => {
    const { name, length } = random.pick(contigs);
    const start = random.integer(0, length - 1);
    return [name, start, start + random.pick([1, 2, 61, 700])];
  });
}

test.each(['plain', 'bgzip'])('regions of a %s FASTA file are those of samtools faidx', async (kind) => {
  let path = join(temporaryFolder(), 'genome.fa');
  copyFileSync(sharedData('covigator', 'Sars_cov_2.ASM985889v3.dna.toplevel.fa'), path);
  if (kind === 'bgzip') [, path] = [execaSync('bgzip', [path]), `${path}.gz`];
  execaSync('samtools', ['faidx', path]);
  const fasta = await openFasta(path);
  const regions = [...randomRegions(fasta.contigs, 200), ['MN908947.3', 29_900, 30_000]];
  const expected = lines(
    'samtools',
    'faidx',
    '-n',
    '9999',
    path,
    ...regions.map(([name, start, end]) => `${name}:${start + 1}-${end}`),
  );
  expect(await Promise.all(regions.map((region) => fasta.fetch(...region)))).toEqual(
    expected.filter((line) => line[0] !== '>'),
  );
  await fasta.close();
});

test('the records of a region are those of samtools view', async () => {
  const path = sharedData('freebayes', 'NA12878.chr22.tiny.bam');
  const bam = await openAlignments(path);
  let compared = 0;
  for (const [contig, start, end] of randomRegions(bam.contigs, 25)) {
    const ours = (await collect(bam.query(contig, start, end))).map((read) =>
      [
        read.name,
        read.flag,
        read.start + 1,
        read.mapq,
        read.cigar ?? '*',
        read.mateStart + 1,
        read.templateLength,
        read.sequence,
        sanger(read.scores),
        ...Object.entries(read.tags).map((tag) => tag.join(':')),
      ].join('\t'),
    );
    const theirs = lines('samtools', 'view', path, `${contig}:${start + 1}-${end}`).map((line) =>
      line
        .split('\t')
        .filter((_, field) => field !== 2 && field !== 6)
        .map((field, place) => (place > 8 ? field.replace(/:.:/, ':') : field))
        .join('\t'),
    );
    expect(ours).toEqual(theirs);
    compared += theirs.length;
  }
  expect(compared).toBeGreaterThan(1000);
  await bam.close();
});

test('CRAM gives the reads of its BAM', async () => {
  const { cram, reference } = writeCramFiles();
  const file = await openAlignments(cram, { reference });
  const expected = lines('samtools', 'view', join(ROOT, 'test-data/liver.bam')).map(
    (line) => line.split('\t')[9],
  );
  expect((await collect(file.records())).map(({ sequence }) => sequence)).toEqual(expected);
  await file.close();
});

test.each(['Illimina1.8.fq.gz', 'nanopore.fq.gz'])('%s has the records that seqkit reads', async (name) => {
  const path = sharedData('seqkit', name);
  const ours = (await collect(readSequences(path))).map(
    ({ name, comment, sequence, scores }) =>
      `${comment === undefined ? name : `${name} ${comment}`}\t${sequence}\t${sanger(scores)}`,
  );
  expect(ours).toEqual(lines('seqkit', 'fx2tab', path));
});
