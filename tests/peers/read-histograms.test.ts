import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import { bbtoolsScript } from '../support/bbtools.ts';
import { installed } from '../support/engines.ts';
import { bundlePath } from '../support/run-tool.ts';
import { sharedData } from '../support/shared-data.ts';
import { succeed } from '../support/shell.ts';

const HISTOGRAMS = ['bhist', 'qhist', 'bqhist', 'qchist', 'aqhist', 'lhist', 'gchist'];
const OURS = `node ${bundlePath('reformat')}`;
const THEIRS = `timeout 50 bash ${bbtoolsScript('reformat')} -Xmx1g changequality=f`;
const PAIRS = `in=${sharedData('seqkit', 'reads_1.fq.gz')} in2=${sharedData('seqkit', 'reads_2.fq.gz')}`;
const SINGLES = `in=${sharedData('seqkit', 'Illimina1.8.fq.gz')}`;
const NANOPORE = `in=${sharedData('seqkit', 'nanopore.fq.gz')}`;
/** reformat.sh would count the supplementary records too, and too many correct k-mers after an N. */
const MAKE_BAM = `samtools view -b -F 0x900 -e 'seq !~ "N"' -o primary.bam ${sharedData('covigator', 'test_data.preprocessed.bam')}`;

const allTo = (prefix: string): string => HISTOGRAMS.map((name) => `${name}=${prefix}.${name}.txt`).join(' ');

/** Applies the listed differences to a line of reformat.sh. */
function corrected(histogram: string, line: string): string {
  if (histogram === 'qhist') return line.replace('\t0.000\t60.000', '\t0.000\t0.000');
  if (histogram !== 'bqhist' || !/^\d/.test(line)) return line;
  const [position, ...cells] = line.replace('NaN', '0.00').split('\t');
  // Each mate has nine columns: the second is the minimum, and the last five are quantiles.
  const raised = cells.map((cell, at) => (at % 9 >= 4 && cell === '0' ? cells[at - (at % 9) + 1] : cell));
  return [position, ...raised].join('\t');
}

const kmerLines = (log: string): string[] =>
  (log.match(/^(\d+-mers processed|Correct \d+-mers).*/gm) ?? []).map((line) => line.replace(/\s+/g, ' '));

test.each([
  [
    'pairs, before trimming and filtering',
    `${PAIRS} k=31 gcbins=auto gcplot qtrim=rl trimq=20 ftl=5 minlength=150 rcomp`,
  ],
  [
    'a range of mates, each with its own GC content',
    `${PAIRS} k=5 usepairgc=f gcbins=37 reads=1000 skipreads=360 maxhistlen=100`,
  ],
  [
    'single reads with Ns, after their scores are clamped',
    `${SINGLES} k=21 gcplot changequality=t maxcalledquality=35`,
  ],
  ['long reads', `${NANOPORE} qin=33 k=15 gcbins=auto`],
  ['the reads of a BAM, before they are filtered', 'in=primary.bam k=25 minmapq=30'],
])('the histograms and k-mer counts of %s equal those of reformat.sh', async (_, args) => {
  const { file } = await succeed(
    `${MAKE_BAM}; ${THEIRS} ${args} ${allTo('theirs')} 2> theirs.log; ${OURS} ${args} ${allTo('ours')} 2> ours.log`,
  );
  for (const name of HISTOGRAMS) {
    const expected = file(`theirs.${name}.txt`).split('\n');
    expect(expected.length).toBeGreaterThan(2);
    expect([name, ...file(`ours.${name}.txt`).split('\n')]).toEqual([
      name,
      ...expected.map((line) => corrected(name, line)),
    ]);
  }
  expect(kmerLines(file('theirs.log'))).toHaveLength(2);
  expect(kmerLines(file('ours.log'))).toEqual(kmerLines(file('theirs.log')));
});

test('the cardinality of real reads is within three standard errors of an exact count', async () => {
  const path = sharedData('seqkit', 'reads_1.fq.gz');
  const lines = gunzipSync(readFileSync(path)).toString().split('\n');
  const canonical = new Set<string>();
  for (const bases of lines.filter((_, line) => line % 4 === 1).flatMap((read) => read.split('N'))) {
    const reverse = Array.from(bases, (base) => 'TGCA'['ACGT'.indexOf(base)])
      .reverse()
      .join('');
    for (let end = 31; end <= bases.length; end++)
      canonical.add([bases.slice(end - 31, end), reverse.slice(-end, bases.length - end + 31)].sort()[0]!);
  }
  const { file } = await succeed(`${OURS} in=${path} loglog report=report.json`);
  const { kmers } = JSON.parse(file('report.json')) as { kmers: { distinct: number } };
  expect(Math.abs(kmers.distinct / canonical.size - 1)).toBeLessThan(0.015);
});

describe('MultiQC', () => {
  interface MultiqcData {
    report_saved_raw_data: { bbmap: Record<string, Record<string, { data: Record<string, number[]> }>> };
  }

  // In BBTools' layout it takes the qchist of pairs and the aqhist of single reads for each other's kind.
  test("reads every histogram in its own layout, and those of BBTools' layout that it knows", async () => {
    const { file } = await succeed(`mkdir in
      ${OURS} ${PAIRS} ${allTo('in/pairs')} histlayout=multiqc; ${OURS} ${SINGLES} ${allTo('in/singles')} histlayout=multiqc
      ${OURS} ${PAIRS} ${allTo('in/usual_pairs')}; ${OURS} ${SINGLES} ${allTo('in/usual_singles')}; rm in/usual_{pairs.qchist,singles.aqhist}.txt
      HOME=. ${installed('multiqc', 'bin', 'multiqc')} --no-version-check --no-ai --strict --fullnames -m bbmap in`);
    const { bbmap: parsed } = (JSON.parse(file('multiqc_data/multiqc_data.json')) as MultiqcData)
      .report_saved_raw_data;
    const usual = {
      bhist: ['pairs', 'singles'],
      lhist: ['pairs', 'singles'],
      gchist: ['pairs', 'singles'],
      qhist: [],
      bqhist: ['pairs'],
      aqhist: ['pairs'],
      qchist: ['singles'],
    };
    for (const [name, kinds] of Object.entries(usual)) {
      const files = ['pairs', 'singles', ...kinds.map((kind) => `usual_${kind}`)].map(
        (stem) => `${stem}.${name}.txt`,
      );
      expect(Object.keys(parsed[name]!).sort()).toEqual(files);
      for (const own of files) {
        const rows = file(`in/${own}`).match(/^\d.*/gm)!;
        const firstCells = Object.values(parsed[name]![own]!.data).map(([cell]) => cell);
        expect(firstCells).toEqual(rows.map((row) => Number(row.split('\t')[1])));
      }
    }
  });
});
