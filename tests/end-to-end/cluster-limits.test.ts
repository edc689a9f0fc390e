// The limits that schedulers set, and the signals that they send.
import { constants } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { expectCopy, READS, REFORMAT, run } from '../support/limited-runs.ts';
import { bundlePath, ROOT } from '../support/run-tool.ts';

const LIBRARY = `require(${JSON.stringify(join(ROOT, 'dist/library.cjs'))})`;
const COUNT_READS = `(async () => { let n = 0; for await (const _ of ${LIBRARY}.readSequences('in.fq')) n++; console.log(n); })()
  .catch((error) => console.log(error instanceof ${LIBRARY}.ReadsmithError, error.message))`;

describe('memory', () => {
  test.each(['-d 2097152', '-d 1200000', '-d 2097152 -v 4000000'])(
    'a tool runs under ulimit %s',
    async (limit) => expectCopy(await run(`ulimit ${limit}; ${REFORMAT}`)),
  );

  const leaving = (flag, kibibytes) =>
    `ulimit -${flag} $(($(MALLOC_ARENA_MAX=2 node -p "/${flag === 'v' ? 'VmSize' : 'VmData'}:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status'))[1]") + ${kibibytes}))`;

  test.each(['v', 'd'])(
    'a tool runs under a ulimit -%s that leaves room for one thread alone',
    async (flag) => expectCopy(await run(`${leaving(flag, 240_000)}; ${REFORMAT}`)),
  );

  test.each(['v', 'd'])('a ulimit -%s that leaves Node little is refused by name', async (flag) => {
    expect(await run(`${leaving(flag, 130_000)}; ${REFORMAT}`)).toMatchObject({
      exitCode: 1,
      stderr: expect.stringMatching(
        new RegExp(`^readsmith-reformat: error: ulimit -${flag} \\d+ leaves too little.*\n$`),
      ),
      left: [],
    });
  });

  test.each([
    ['-d 1200000', '', /^40000\n/],
    ['-v 4000000', '--disable-wasm-trap-handler', /^40000\n/],
    ['-v 4000000', '', /^(40000\n|true .*start Node with --disable-wasm-trap-handler)/],
  ])('the library under ulimit %s with node %s', async (limit, flag, said) => {
    const { stdout } = await run(`ulimit ${limit}; node ${flag} count.cjs`, {
      'in.fq': READS,
      'count.cjs': COUNT_READS,
    });
    expect(stdout).toMatch(said);
  });

  test('a sequence that fills half the working memory is written', async () => {
    // This limit gives less than 500 MiB, of which 200 Mbp take 256.
    const fasta = `{ echo '>long'; head -c 200000000 /dev/zero | tr '\\0' A; echo; }`;
    const { stdout } = await run(
      `${fasta} | (ulimit -d $((900000 + $(node -p "/VmData:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status'))[1]")));
      readsmith-reformat.cjs --in - --out stdout.fa --fastawrap 100 --quiet) | wc -c`,
      {},
    );
    expect(Number(stdout)).toBe(6 + 2_000_000 * 101);
  });

  test("pileup's regions are not held as objects", async () => {
    const { stdout, stderr } = await run(
      `awk 'BEGIN { for (i = 400000; i > 0; i--) print "c\\t" i % 50000 "\\t" i % 50000 + 10 "\\tregion" i }' > r.bed
      node --max-old-space-size=64 ${bundlePath('pileup')} --in in.sam --regions r.bed --regioncov - --quiet | cut -f 2,4,5 | sed -n '2p;$p;$='`,
      { 'in.sam': '@SQ\tSN:c\tLN:60000\nr\t0\tc\t1\t30\t4M\t*\t0\t0\t*\t*\n' },
    );
    expect({ stdout, stderr }).toEqual({
      stdout: '0\tregion400000\t0.4000\n1\tregion1\t0.3000\n400001\n',
      stderr: '',
    });
  });
});

test.each([
  ...['ALRM', 'VTALRM', 'PROF', 'IO', 'PWR', 'STKFLT', 'ABRT', 'XCPU', 'USR1', 'USR2'].map((signal) => [
    signal,
    '',
  ]),
  ['ALRM', 'ulimit -v 4000000;'],
])('SIG%s leaves no file %s', async (signal, limit) => {
  const script = `${limit} exec 3<> <(:); readsmith-reformat.cjs --in - --out out.fq --report r.json <&3 &
    until [ -n "$(ls -A)" ] || ! kill -0 $!; do sleep 0.02; done; kill -${signal} $!; wait $!`;
  expect(await run(script, {})).toMatchObject({
    exitCode: 128 + constants.signals[`SIG${signal}`],
    left: [],
  });
});
