// Tags against samtools, on real nanopore reads that are given made-up calls of modifications.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from '@jest/globals';
import { fastqOf, runTools } from '../support/read-runs.ts';
import { sharedData } from '../support/shared-data.ts';

const LINES = gunzipSync(readFileSync(sharedData('seqkit', 'nanopore.fq.gz')))
  .toString()
  .split('\n');
const chanceAt = (place) => 1 + (place % 250);

/** Every C before a G is called, with a chance that tells its place. */
function withCalls(number) {
  const [bases, scores] = [LINES[4 * number + 1], LINES[4 * number + 3]];
  const skips = bases
    .replaceAll('CG', 'm')
    .replace(/[^Cm]/g, '')
    .split('m')
    .slice(0, -1)
    .map((run) => run.length);
  const chances = [...bases.matchAll(/CG/g)].map(({ index }) => chanceAt(index));
  const calls = `MM:Z:${['C+m?', ...skips].join()};\tML:B:${['C', ...chances].join()}\tMN:i:${bases.length}`;
  return [`r${number}\t${calls}\tRX:Z:AC-GT\tqs:f:9.25\tts:i:-3\ttp:A:P`, bases, scores];
}

const READS = Array.from({ length: 60 }, (_, number) => withCalls(number));

async function output(script, files = {}) {
  const result = await runTools(script, { 'in.fq': fastqOf(...READS), ...files });
  expect(result).toMatchObject({ exitCode: 0 });
  return result.stdout;
}

test.each(['*', 'RX,MM,ML'])('the tags %s go both ways as in samtools', async (tags) => {
  const imported = "samtools import -T '*' in.fq -o in.bam";
  const titled = await output(`${imported}; samtools fastq -T '${tags === '*' ? tags : 'MM,ML,RX'}' in.bam`);
  expect(titled).toContain('\tML:B:C,');
  expect(await output(`${imported}; {reformat} in.bam stdout.fq 'keeptags=${tags}'`)).toBe(titled);
  expect(
    await output(`{reformat} x.fq x.bam 'keeptags=${tags}' && samtools view x.bam`, { 'x.fq': titled }),
  ).toBe(await output(`samtools import -T '${tags}' x.fq | samtools view`, { 'x.fq': titled }));
});

/** htslib's reading of MM and ML, through a pileup in which each read has a contig of its own. */
async function callsByHtslib(fastq) {
  const reads = [...fastq.matchAll(/^@(\S+)\t(.*)\n(.*)\n\+\n(.*)\n/gm)].map((match) => match.slice(1));
  const header = reads.map(([id, , bases]) => `@SQ\tSN:${id}\tLN:${bases.length}\n`);
  const records = reads.map(
    ([id, tags, bases]) => `${id}\t0\t${id}\t1\t60\t${bases.length}M\t*\t0\t0\t${bases}\t*\t${tags}\n`,
  );
  const pileup = await output('samtools mpileup -M -B -Q0 x.sam', {
    'x.sam': [...header, ...records].join(''),
  });
  const calls = [...pileup.matchAll(/^(\S+)\t(\d+)\t.*?([ACGT])\[([-+])m(\d+)\]/gm)];
  return {
    reads,
    calls: calls.map(
      ([, id, place, base, strand, chance]) => `${id} ${place - 1} ${base}${strand} ${chance}`,
    ),
  };
}

test.each([
  ['qtrim=rl trimq=12 minlength=40', false],
  ['qtrim=w trimq=4 minlength=40', false],
  ['ftl=17 ftr2=9 ftm=5 pad=3', false],
  ['breaklength=101 minlength=40', false],
  ['rcomp', true],
  ['rcomp qtrim=rl trimq=12 minlength=40', true],
])('htslib finds each call on its own base after %s', async (options, isTurned) => {
  const { reads, calls } = await callsByHtslib(await output(`{reformat} in.fq stdout.fq ${options}`));
  const expected = reads.flatMap(([id, , padded]) => {
    const whole = READS[parseInt(id.slice(1))][1];
    const bases = padded.replaceAll('N', '');
    const forward = isTurned
      ? [...bases]
          .reverse()
          .map((base) => 'TGCA'['ACGT'.indexOf(base)])
          .join('')
      : bases;
    const start = whole.indexOf(forward);
    expect(whole.lastIndexOf(forward)).toBe(start);
    const places = [...whole.matchAll(/CG/g)]
      .map(({ index }) => index)
      .filter((place) => place >= start && place < start + bases.length);
    return (isTurned ? places.reverse() : places).map((place) => {
      const now = padded.indexOf(bases) + (isTurned ? start + bases.length - 1 - place : place - start);
      return `${id} ${now} ${isTurned ? 'G-' : 'C+'} ${chanceAt(place)}`;
    });
  });
  expect(expected.length).toBeGreaterThan(50);
  expect(calls).toEqual(expected);
});

test("the '=' that samtools calmd writes is spelled out again", async () => {
  const [bam, reference] = [
    sharedData('freebayes', 'NA12878.chr22.tiny.bam'),
    sharedData('freebayes', 'q.fa'),
  ];
  const marked = `cp ${reference} q.fa; samtools calmd -eb ${bam} q.fa > eq.bam`;
  expect(await output(`${marked}; {reformat} eq.bam stdout.fq | sed -n 2p`)).toContain('=====');
  expect(await output(`${marked}; {reformat} eq.bam stdout.fq ref=q.fa | paste - - - - | sort | cksum`)).toBe(
    await output(`samtools fastq -n ${bam} | paste - - - - | sort | cksum`),
  );
});
