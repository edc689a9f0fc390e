import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { bbtoolsScript } from '../support/bbtools.ts';
import { installed } from '../support/engines.ts';
import { randomAlignments, samOf } from '../support/random-alignments.ts';
import { bundlePath, ROOT, runTool, temporaryFolder } from '../support/run-tool.ts';
import { sharedData } from '../support/shared-data.ts';
import { runShell, succeed } from '../support/shell.ts';

const PILEUP = `node ${bundlePath('pileup')} quiet ow`;
const COVID = {
  bam: sharedData('covigator', 'test_data.preprocessed.bam'),
  ref: sharedData('covigator', 'Sars_cov_2.ASM985889v3.dna.toplevel.fa'),
};
const REAL_BAMS = readdirSync(sharedData(), { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.bam'))
  .map((name) => sharedData(name));

function saved(name: string, text: string): string {
  const path = join(temporaryFolder(), name);
  writeFileSync(path, text);
  return path;
}

test('the shared data has its eight BAM files', () => expect(REAL_BAMS).toHaveLength(8));

describe.each(
  [...REAL_BAMS, saved('random.sam', samOf(randomAlignments(3, 3000)))].map((path) => [basename(path), path]),
)('the depth of %s', (_, path) => {
  test.each([
    ['preset=samtools', ''],
    ['introns=f', '-J -g 0x700'],
    ['preset=samtools minmapq=1 --exclude-flags SUPPLEMENTARY', '-Q 1 -G 0x800'],
    ['preset=samtools overlaps=samtools', '-s'],
  ])('with %s is that of samtools depth %s', async (ours, theirs) => {
    const { stdout } =
      await succeed(`${PILEUP} in=${path} bedgraph=- nzo ${ours} | awk '{ for (at = $2; at < $3; at++) print $1, at + 1, $4 }' > ours
      samtools depth ${theirs} ${path} | awk '$3 { print $1, $2, $3 }' > theirs; diff ours theirs | head; wc -l < ours`);
    // Its reads all have a mapping quality of 0.
    const isEmpty = ours.includes('minmapq') && path.endsWith('overlapping-pairs.bam');
    expect(stdout).toMatch(isEmpty ? /^0\n$/ : /^[1-9]\d*\n$/);
  });

  test('under its preset is that of mosdepth', async () => {
    const { stdout } =
      await succeed(`samtools view -o in.bam ${path}; samtools index in.bam; mosdepth m in.bam
      ${PILEUP} in=in.bam bedgraph=ours preset=mosdepth; zcat m.per-base.bed.gz | diff ours - | head; wc -l < ours`);
    expect(stdout).toMatch(/^[1-9]\d*\n$/);
  });

  test('comes with the SAM that samtools prints', async () => {
    const { stdout } = await succeed(
      `${PILEUP} in=${path} outsam=- | samtools view -h --no-PG - | md5sum; samtools view -h --no-PG ${path} | md5sum`,
    );
    expect(new Set(stdout.trim().split('\n')).size).toBe(1);
  });
});

describe("the tables are pileup.sh's", () => {
  const TABLES = ['out', 'rpkm', 'hist', 'basecov', 'bincov', 'normcov', 'normcovo'];
  // pileup.sh stops at P.
  const RANDOM = saved('random.sam', samOf(randomAlignments(4, 1500, 'MIDN=X')));
  /** The lines of the summary that an option makes a listed difference. */
  const LISTED_FIGURES = {
    strandedcov: /deviation|bases covered/,
    minscaf: /deviation/,
    physical: /^(Mapped bases|Average coverage):/,
  };
  const summaryOf = (text: string) =>
    text
      .split('\n')
      .filter((line) => /^([A-Z][\w ]+:\s*\t[\d.]+|\w+=[\d.]+)$/.test(line))
      .map((line) => line.replace(/: +/, ':'));

  test.each([
    // A listed difference: only parts of a power of two have exact edges in single precision.
    [COVID.bam, 'normb=128'],
    [COVID.bam, 'delcov=f secondary=f minmapq=30 dupes=f binsize=77 ksb=f normb=16 delta nzo keyvalue'],
    [
      // As SAM, for a listed difference: pileup.sh does not count the unmapped records of a BAM.
      `<(samtools view -h ${sharedData('freebayes', 'NA12878.chr22.tiny.bam')})`,
      `ref=${sharedData('freebayes', 'q.fa')} normb=64 softclip concise mincov=30`,
    ],
    [sharedData('artic-align_trim', 'sars-cov-2_v5.3.2.bam'), 'normb=32 startcov headerpound=f'],
    [RANDOM, 'normb=10 binsize=64 nzo'],
    [RANDOM, 'normb=10 stopcov countgc=f minscaf=100 header=f'],
    [RANDOM, 'normb=10 physical'],
    [RANDOM, 'normb=10 strandedcov twocolumn'],
    [RANDOM, 'normb=10 stdev=f'],
  ])('case %#', async (path, args) => {
    const input = path.endsWith('.bam') ? 'in.bam' : 'in.sam';
    const isStranded = args.includes('strandedcov');
    const marked = (table: string) => (isStranded && table !== 'rpkm' ? `${table}#` : table);
    const outputs = (folder: string) =>
      TABLES.map((table) => `${table}=${folder}/${marked(table)}`).join(' ');
    const { folder, file } = await succeed(`mkdir ours theirs; cat ${path} > ${input}
      timeout 50 bash ${bbtoolsScript('pileup')} -Xmx1g in=${input} ${args} ${outputs('theirs')} 2> theirs.log
      ${PILEUP.replace(' quiet', '')} in=${input} ${args} ${outputs('ours')} 2> ours.log`);
    const names = readdirSync(join(folder, 'theirs'));
    expect(readdirSync(join(folder, 'ours'))).toEqual(names);
    expect(names.length).toBeGreaterThanOrEqual(TABLES.length);
    for (const name of names) {
      const [ours, theirs] = ['ours', 'theirs'].map((side) => file(`${side}/${name}`).split('\n'));
      expect(ours).toHaveLength(theirs.length);
      const differing = ours.flatMap((row, index) =>
        agree(name, row, theirs[index]) ? [] : [`${name}: ${row} | ${theirs[index]}`],
      );
      expect(differing.slice(0, 4)).toEqual([]);
    }
    const listed = Object.entries(LISTED_FIGURES).find(([option]) => args.includes(option))?.[1];
    const shared = (log: string) => summaryOf(file(log)).filter((line) => !listed?.test(line));
    expect(shared('ours.log')).toEqual(shared('theirs.log'));
    expect(shared('ours.log').length).toBeGreaterThan(8);
  });

  /** A listed difference: its Std_Dev is of one more base, of depth 0. Both sides are rounded. */
  function agree(table: string, ourRow: string, theirRow: string): boolean {
    const [ours, theirs] = [ourRow.split('\t'), theirRow.split('\t')];
    if (ourRow === theirRow || table !== 'out' || ours.length < 10) return ourRow === theirRow;
    const [mean, length, deviation] = [Number(ours[1]), Number(ours[2]), Number(ours.at(-1))];
    const withPhantom = Math.sqrt(
      (length * deviation ** 2 + (length * mean ** 2) / (length + 1)) / (length + 1),
    );
    const isNear = [deviation, withPhantom].some((value) => Math.abs(value - Number(theirs.at(-1))) <= 0.011);
    return isNear && ours.slice(0, -1).join() === theirs.slice(0, -1).join();
  }
});

test.each(['', '-c'])(
  "regions through an index made with samtools index %s have mosdepth's means",
  async (kind) => {
    const bam = sharedData('mosdepth', 'empty-tids.bam');
    const { file } = await succeed(`cp ${bam} in.bam; samtools index ${kind} in.bam
    samtools view -F 4 in.bam | awk 'NR % 200 == 0 { print $3 "\t" $4 - 1 "\t" $4 + 3 }' > r.bed
    mosdepth -n -b r.bed m in.bam; zcat m.regions.bed.gz | sort > theirs
    ${PILEUP} in=in.bam preset=mosdepth regions=r.bed regioncov=- header=f | awk '{ printf "%s\\t%s\\t%s\\t%.2f\\n", $1, $2, $3, $5 }' | sort > ours`);
    expect(file('ours')).toBe(file('theirs'));
    expect(file('ours').split('\n').length).toBeGreaterThan(50);
  },
);

describe('CRAM', () => {
  // The header's UR tag names a copy that is gone, as on another machine.
  const MAKE = `cp ${COVID.ref} gone.fa; samtools view -C -T gone.fa -o in.cram ${COVID.bam}; rm gone.fa*;`;

  test.each(['cat', 'gzip -c'])(
    'gives the tables of its BAM, and nothing appears beside a reference from %s',
    async (copy) => {
      const { folder, file } = await succeed(`${MAKE} mkdir tmp; ${copy} ${COVID.ref} > ref.dat
      cat in.cram | TMPDIR=tmp ${PILEUP} in=- ref=ref.dat out=cram; ${PILEUP} in=${COVID.bam} ref=ref.dat out=bam`);
      expect(file('cram')).toBe(file('bam'));
      expect(readdirSync(folder, { recursive: true }).sort()).toEqual([
        'bam',
        'cram',
        'in.cram',
        'ref.dat',
        'tmp',
      ]);
    },
  );

  test.each([
    ['without its reference', 'cp in.cram bad', '', 'none is downloaded'],
    ['cut within a container', 'head -c 20000 in.cram > bad', `ref=${COVID.ref}`, 'cut short'],
    ['without its last container', 'head -c -38 in.cram > bad', `ref=${COVID.ref}`, 'cut short'],
  ])('%s is an error', async (_, spoil, args, message) => {
    const { exitCode, stderr } = await runShell('', `${MAKE} ${spoil}; ${PILEUP} in=bad ${args}`);
    expect([exitCode, stderr]).toEqual([1, expect.stringContaining(message)]);
  });
});

describe('the conformance files of hts-specs', () => {
  const filesIn = (kind: string) =>
    readdirSync(sharedData('hts-specs', 'sam', kind)).map((name) => [
      name,
      sharedData('hts-specs', 'sam', kind, name),
    ]);
  /** Their faults lie in header tags that we do not read, or in the characters of a name, which change no depth. */
  const HARMLESS = /^(hdr\.SQ(3|4|6|9|10|11|12|13)|qname\.fail1|rname\.fail[2-8]|rnext\.fail[1-8])\.sam$/;

  test.each(filesIn('passed'))('%s is read whole', async (_, path) => {
    const { exitCode, stderr } = await runTool('pileup', [path, 'keyvalue']);
    const records = readFileSync(path, 'latin1')
      .split('\n')
      .filter((line) => /^[^@]/.test(line)).length;
    expect([exitCode, stderr]).toEqual([0, expect.stringMatching(new RegExp(`^reads=${records}$`, 'm'))]);
  });

  test.each(filesIn('failed'))('%s is refused, unless its fault is harmless', async (name, path) => {
    const { exitCode, stderr } = await runTool('pileup', [path, 'quiet']);
    const isHarmless = HARMLESS.test(name);
    expect([exitCode, stderr]).toEqual(
      isHarmless ? [0, ''] : [1, expect.stringMatching(/^readsmith-pileup: error: .*expected .*found .*\n$/)],
    );
  });

  test('tags of every type come through BAM unchanged', async () => {
    for (const [name, path] of filesIn('passed').filter(([name]) => name.startsWith('aux'))) {
      const { file } = await succeed(
        `samtools view --no-PG -o in.bam ${path}; samtools view in.bam > theirs; ${PILEUP} in=in.bam outsam=- | samtools view - > ours`,
      );
      expect([name, file('ours')]).toEqual([name, file('theirs')]);
    }
  });
});

test('MultiQC reads the histogram, and the plot is well-formed', async () => {
  const { file } =
    await succeed(`mkdir in; ${PILEUP} in=${join(ROOT, 'test-data', 'liver.bam')} hist=in/liver.covhist.txt plot=plot.svg; xmllint --noout plot.svg
    HOME=. ${installed('multiqc', 'bin', 'multiqc')} --no-version-check --no-ai --strict -m bbmap in`);
  const { report_plot_data: plots } = JSON.parse(file('multiqc_data/multiqc_data.json'));
  const [{ pairs }] = Object.values<{ datasets: { lines: { pairs: number[][] }[] }[] }>(plots)[0].datasets[0]
    .lines;
  const expected = readFileSync(join(ROOT, 'test-data', 'liver.covhist.tsv'), 'utf8')
    .split('\n')
    .slice(1, 21);
  expect(pairs.slice(0, 20).map((pair) => pair.join('\t'))).toEqual(expected);
});

test('demuxbyname parts a BAM as it does its SAM', async () => {
  const demux = (name: string) =>
    `node ${bundlePath('demuxbyname')} in=${join(ROOT, 'test-data', `liver.${name}`)} chrom out=${name}/%.sam`;
  const { stdout } = await succeed(
    `${demux('bam')}; ${demux('sam')}; diff -r bam sam; samtools view -c bam/chr2.sam`,
  );
  expect(stdout).toBe('300\n');
});
