import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { gunzipSync, gzipSync } from 'node:zlib';
import { beforeEach, describe, expect, test } from '@jest/globals';
import { bundlePath, runProgram, runTool, temporaryFolder } from '../support/run-tool.ts';

let cwd;
beforeEach(() => void (cwd = temporaryFolder()));

const at = (name) => join(cwd, name);
const write = (files) => Object.entries(files).forEach(([name, text]) => writeFileSync(at(name), text));
const read = (name) =>
  (name.endsWith('.gz') ? gunzipSync(readFileSync(at(name))) : readFileSync(at(name))).toString();
const contents = (folder) =>
  Object.fromEntries(readdirSync(at(folder)).map((name) => [name, read(`${folder}/${name}`)]));
const demux = (args, options = {}) => runTool('demuxbyname', args.split(' '), { cwd, ...options });
const mux = (args, options = {}) => runTool('muxbyname', args.split(' '), { cwd, ...options });
const withFewFiles = (tool, args) =>
  runProgram('bash', ['-c', `ulimit -n 64; "$@" ${args}`, '-', process.execPath, bundlePath(tool)], { cwd });
const failure = (exitCode, message) => ({ exitCode, stderr: expect.stringMatching(message) });

const fastq = (...titles) => titles.map((title) => `@${title}\nACGTA\n+\nII#I~\n`).join('');
const barcoded = (mate, ...barcodes) =>
  fastq(...barcodes.map(([n, barcode]) => `r${n} ${mate}:N:0:${barcode}`));

describe('demuxbyname', () => {
  const READS = [...['AACC+GGTA', 'CCAA+TTGC', 'AACG+GGTA', 'AACG+GGTT', 'CCAA+GCAA', ''].entries()];
  const pick = (mate, ...numbers) => barcoded(mate, ...numbers.map((n) => READS[n]));
  beforeEach(() => write({ r1: gzipSync(pick(1, 0, 1, 2, 3, 4, 5)), r2: pick(2, 0, 1, 2, 3, 4, 5) }));

  test('splits mates by a sheet saved from a spreadsheet, and accounts for every read', async () => {
    write({
      'sheet.csv': Buffer.from(
        '\ufeffSample_ID;index;index2\r\nliver;aacc;ggta\r\n=lung/2;CCAA;TTGC\r\nblank;TTTT;AAAA\r\n',
        'utf16le',
      ),
    });
    const result = await demux(
      'in=r# samplesheet=sheet.csv hdist=1 out=o/%_#.fq.gz outu=o/u.fq stats=s.tsv multiqc=m.json --keep-empty --report r.json',
    );
    expect(result).toMatchObject(
      failure(0, /2 of the 6 unmatched reads would match with i5 reverse-complemented/),
    );
    expect(contents('o')).toEqual({
      'liver_1.fq.gz': pick(1, 0, 2),
      'liver_2.fq.gz': pick(2, 0, 2),
      '=lung%2F2_1.fq.gz': pick(1, 1),
      '=lung%2F2_2.fq.gz': pick(2, 1),
      'blank_1.fq.gz': '',
      'blank_2.fq.gz': '',
      'u.fq': [3, 4, 5].map((n) => pick(1, n) + pick(2, n)).join(''),
    });
    expect(read('s.tsv').replaceAll('\t', ' ')).toBe(
      "#ReadsIn 12\n#BasesIn 60\n#ReadsOut 6\n#BasesOut 30\n#Name Reads Bases\nUnmatched 6 30\n'=lung/2 2 10\nblank 0 0\nliver 4 20\n",
    );
    expect(JSON.parse(read('m.json')).data).toMatchObject({
      liver: { Assigned: 4 },
      blank: { Assigned: 0 },
      '(Unmatched)': { Unmatched: 6 },
    });
    expect(JSON.parse(read('r.json')).unmatched.commonest).toEqual([
      { key: '', reads: 2 },
      { key: 'AACG+GGTT', reads: 2 },
      { key: 'CCAA+GCAA', reads: 2, wouldMatch: '=lung/2', with: 'i5 reverse-complemented' },
    ]);
  });

  test('allows mismatches in each index on request, and warns of reads that it does not write', async () => {
    const result = await demux(
      'in=r1 barcode names=AACC+GGTA,TTTT+AAAA hdist=1 --per-index out=o/%.fq replace=+-',
    );
    expect(result).toMatchObject(failure(0, /warning: 3 reads of no sample went into no file/));
    expect(contents('o')).toEqual({ 'AACC-GGTA.fq': pick(1, 0, 2, 3) });
  });

  test('gives a sample no read of another lane', async () => {
    write({ sheet: 'Lane,Sample_ID,index\n1,a,AAAA\n2,b,AAAA\n' });
    const [first, second] = [1, 2].map((lane) => fastq(`M:1:F:${lane}:1:1:1 1:N:0:AAAA`));
    const result = await demux('in=- sheet=sheet lane=2 out=o/%.fq outu=o/u.fq', { input: first + second });
    expect(result).toMatchObject(failure(0, /other lanes than 2/));
    expect(contents('o')).toEqual({ 'b.fq': second, 'u.fq': first });
  });

  test('finds a barcode before other words and tags', async () => {
    const input = fastq(
      'a 1:N:0:AC+GT\tRX:Z:TTT\tXY:i:1',
      'b 1:N:0:AC+GT x',
      'c RX:Z:T BC:Z:AC+GT',
      'd 1:N:0:AC+GT ',
    );
    await demux('in=- barcode out=o/%.fq', { input });
    expect(contents('o')).toEqual({ 'AC+GT.fq': input });
  });

  test('names a forgotten --in2', async () => {
    expect(await demux('in=r1 barcode out=o/%_#.fq')).toMatchObject(failure(1, /--in2/));
  });

  test('warns of names that are too close before it reads', async () => {
    expect(await demux('in=none barcode names=AAAA,AATT hdist=1')).toMatchObject(
      failure(1, /too close.*'AAAA' and 'AATT' differ by 2/),
    );
  });

  test.each([
    ['out=o/%.fq', /say what the key is/],
    ['barcode out=o.fq', /expected a '%'/],
    ['barcode out=o/%.fq names=barcodes.txt', /looks like a file/],
    ['barcode out=o/%.fq hdist=1', /needs --names/],
    ['barcode header out=o/%.fq', /two modes/],
    ['chrom out=o/%.fq', /needs SAM/],
    ['barcode out=o/%.bam', /the name says BAM/],
    ['header out=o/%.fq maxsamples=3', /more than 3 samples.*each read's own name/],
    ['length=2 out=o/%.fq outu=o/r3.fq', /sample 'r3'.*also another output/],
    ['length=2 out=o/%.fq replace=12', /also another output/],
    ['length=2 out=%', /also an input/],
  ])('%s is refused, and leaves nothing', async (args, message) => {
    expect(await demux(`in=r1 ${args}`)).toMatchObject(failure(2, message));
    expect(readdirSync(cwd)).toEqual(['r1', 'r2']);
  });

  test('keeps names from headers inside the folder', async () => {
    mkdirSync(at('o'));
    write({ in: fastq('../zz_1', '.._2', '-_3', 'stdout_4', '$1_5', 'é_6') });
    expect(await demux('in=../in delimiter=_ out=%', { cwd: at('o') })).toMatchObject({
      exitCode: 0,
      stdout: '',
    });
    expect(readdirSync(at('o')).sort()).toEqual(['$1', '%2E.', '%2E.%2Fzz', '-', 'stdout', 'é']);
  });

  test('gives each SAM file the header', async () => {
    const header = '@HD\tVN:1.6\n@SQ\tSN:c1\tLN:9\n';
    const [first, unplaced, last] = ['c1', '*', 'c1'].map(
      (name, n) => `r${n}\t0\t${name}\t1\t9\t*\t*\t0\t0\tACG\tIII\n`,
    );
    await demux('in=- chrom names=c1,c2 --keep-empty out=o/%.sam outu=o/u.sam.gz', {
      input: header + first + unplaced + last,
    });
    expect(contents('o')).toEqual({
      'c1.sam': header + first + last,
      'c2.sam': header,
      'u.sam.gz': header + unplaced,
    });
  });

  test('takes FASTA sequences of any length', async () => {
    const long = `>chr1\n${'ACGT'.repeat(17_000_000)}\n`;
    await demux('in=- header out=o/%.fa stats=s', { input: `>chrM\nAC\n${long}>chrM\nG\n` });
    expect([read('o/chr1.fa') === long, read('o/chrM.fa')]).toEqual([true, '>chrM\nAC\n>chrM\nG\n']);
    expect(read('s')).toContain('chr1\t1\t68000000\n');
  });

  test('writes FASTA or other scores on request, and reads old barcodes', async () => {
    await demux('in=- barcode out=o/%.fq outu=o/u.fa names=ACGT qout=33', {
      input: '@m:1:2:3:4#ACGT/1\nAC\n+\nhB\n@m:1:2:3:5#0/1\nGT\n+\nhh\n',
    });
    expect(contents('o')).toEqual({
      'ACGT.fq': '@m:1:2:3:4#ACGT/1\nAC\n+\nI#\n',
      'u.fa': '>m:1:2:3:5#0/1\nGT\n',
    });
  });

  test('knows interleaved pairs by their names, and refuses an orphan', async () => {
    await demux('in=- length=1 pm=f out=o/%.fq', { input: fastq('a x', 'a y', 'b y', 'b x') });
    expect(contents('o')).toEqual({ 'x.fq': fastq('a x', 'a y'), 'y.fq': fastq('b y', 'b x') });
    expect(await demux('in=- length=1', { input: fastq(...'aabbcdde') })).toMatchObject(
      failure(1, /record 6 .*--interleaved false/),
    );
  });

  const many = (reads, samples) => Array.from({ length: reads }, (_, n) => fastq(`s${n % samples}_${n}`));

  test('writes thousands of files with 64 descriptors', async () => {
    const reads = many(30_000, 3000);
    write({ in: reads.join('') });
    expect(await withFewFiles('demuxbyname', 'in=in delimiter=_ out=o/%.fq.gz t=4')).toMatchObject({
      exitCode: 0,
    });
    expect(contents('o')).toEqual(
      Object.fromEntries(
        reads
          .slice(0, 3000)
          .map((_, s) => [`s${s}.fq.gz`, Array.from({ length: 10 }, (_, n) => reads[s + 3000 * n]).join('')]),
      ),
    );
  });

  test('keeps the order over many batches, with the same bytes on any number of threads', async () => {
    const reads = many(700_000, 3);
    write({ in: reads.join('') });
    for (const threads of [1, 3]) await demux(`in=in delimiter=_ out=${threads}/%.fq.gz t=${threads}`);
    for (const sample of [0, 1, 2]) {
      expect(read(`3/s${sample}.fq.gz`) === reads.filter((_, n) => n % 3 === sample).join('')).toBe(true);
      expect(readFileSync(at(`3/s${sample}.fq.gz`)).equals(readFileSync(at(`1/s${sample}.fq.gz`)))).toBe(
        true,
      );
    }
  });

  test('leaves no file that looks complete when it fails or is killed', async () => {
    const input = many(600_000, 5).join('');
    expect((await demux('in=- delimiter=_ out=o/%.fq', { input: `${input}@cut` })).exitCode).toBe(1);
    expect(readdirSync(cwd)).toEqual(['r1', 'r2']);
    mkdirSync(at('o'));
    const run = demux('in=- delimiter=_ out=o/%.fq');
    run.stdin.on('error', () => undefined).write(input);
    while (!readdirSync(at('o')).some((name) => statSync(at(`o/${name}`)).size > 0)) await setTimeout(10);
    process.kill(run.pid, 'SIGKILL');
    await run;
    expect(readdirSync(at('o'))).toEqual(Array(5).fill(expect.stringMatching(/^\..*\.partial$/)));
  });
});

describe('muxbyname', () => {
  beforeEach(() =>
    write({
      'b.v1.fastq.gz': gzipSync(fastq('x', 'y')),
      'a.fq': fastq('z'),
      'b2.fq': fastq('x', 'y'),
      'a2.fq': fastq('z'),
      'empty.fq': '',
    }),
  );

  test.each(['b.v1.fastq.gz empty.fq a.fq', 'in=b.v1.fastq.gz,a.fq ss=f'])(
    '%s renames the reads in order',
    async (args) => {
      expect((await mux(args)).stdout).toBe(fastq('b.v1_0 1:', 'b.v1_1 1:', 'a_0 1:'));
    },
  );

  test('takes mates, to two files or to one', async () => {
    const inputs = 'in=b.v1.fastq.gz,a.fq in2=b2.fq,a2.fq';
    await mux(`${inputs} out=m#.fq.gz`);
    expect([read('m1.fq.gz'), read('m2.fq.gz')]).toEqual(
      [1, 2].map((mate) => fastq(`b.v1_0 ${mate}:`, `b.v1_1 ${mate}:`, `a_0 ${mate}:`)),
    );
    await mux(`${inputs} out=both.fq --label p --label q`);
    expect((await mux('both.fq')).stdout).toBe(
      fastq(...[0, 1, 2].flatMap((n) => [`both_${n} 1:`, `both_${n} 2:`])),
    );
    expect(read('both.fq')).toBe(fastq('p_0 1:', 'p_0 2:', 'p_1 1:', 'p_1 2:', 'q_0 1:', 'q_0 2:'));
  });

  test.each([
    ['a.fq,./a.fq', 2, /--label/],
    ['in=a.fq,b2.fq in2=a2.fq', 2, /--in2: expected 2/],
    ['in=a.fq in2=b2.fq', 1, /expected a mate/],
    ['a.fq none.fq', 1, /none.fq: cannot read/],
    ['a.fq old.fq', 1, /offset 33.*offset 64/],
    ['a.fq c.fa', 1, /expected FASTQ/],
    ['a.fq pairs.fq', 1, /expected single reads/],
  ])('%s is refused', async (args, exitCode, message) => {
    write({ 'old.fq': '@o\nAC\n+\nhB\n', 'c.fa': '>c\nAC\n', 'pairs.fq': fastq('p/1', 'p/2') });
    expect(await mux(`${args} out=joined`)).toMatchObject(failure(exitCode, message));
    expect(readdirSync(cwd).filter((name) => name.includes('joined'))).toEqual([]);
  });

  test('warns of an input that may be of another encoding', async () => {
    expect(await mux('a.fq -', { input: '@o\nAC\n+\n@~\n' })).toMatchObject(
      failure(0, /standard input may not/),
    );
  });

  test('warns of Solexa scores beside others with offset 64', async () => {
    write({ 'solexa.fq': '@s\nAC\n+\nh;\n', 'solexa2.fq': '@s\nAC\n+\nh=\n', 'old.fq': '@o\nAC\n+\nhB\n' });
    expect(await mux('old.fq solexa.fq')).toMatchObject(
      failure(0, /solexa.fq has Solexa scores, and old.fq may not/),
    );
    expect((await mux('solexa.fq solexa2.fq')).stderr).not.toMatch(/warning/);
  });

  test('warns of a label with a space', async () => {
    expect(await runTool('muxbyname', ['a.fq', '--label', 'a b'], { cwd })).toMatchObject(
      failure(0, /'a b' will share one/),
    );
  });

  test('never replaces an input, however late in the list', async () => {
    expect(await mux('a.fq b2.fq out=b2.fq ow')).toMatchObject(failure(2, /also an input/));
  });

  test.each(['fq', 'fa'])('and then demuxbyname give back 200 pairs of %s files', async (ending) => {
    const record = (title) => (ending === 'fq' ? fastq(title) : `>${title}\nAC\nGT\n`);
    const files = Array.from({ length: 200 }, (_, n) =>
      [1, 2].map((mate) => [
        `s_${n}.${mate}.${ending}`,
        [0, 1, 2].map((r) => record(`m|${n}:${r}/${mate} é`)).join(''),
      ]),
    );
    mkdirSync(at('in'));
    write(Object.fromEntries(files.flat().map(([name, text]) => [`in/${name}`, text])));
    const labelled = files.map((_, n) => `'in/s_${n}.#.${ending}' --label s_${n}`).join(' ');
    expect(await withFewFiles('muxbyname', `${labelled} --keep-names out=all.gz`)).toMatchObject({
      exitCode: 0,
    });
    await demux(`in=all.gz delimiter=pipe --strip-key out=back/%.#.${ending}`);
    expect(contents('back')).toEqual(contents('in'));
  });
});
