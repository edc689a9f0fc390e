import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { build } from 'esbuild';
import { ROOT, runProgram, temporaryFolder } from '../support/run-tool.ts';

/** READSMITH_FUZZ_RUNS makes it a longer search. */
const RUNS = Number(process.env.READSMITH_FUZZ_RUNS ?? 1500);
const script = join(temporaryFolder(), 'fuzzer.cjs');
await build({
  entryPoints: [join(ROOT, 'tests/support/fuzzer.ts')],
  outfile: script,
  bundle: true,
  platform: 'node',
});

// In a process of its own, so that a hang is ended and memory has a cap.
test.each(['gzip', 'bgzf', 'fastq', 'fasta', 'fqi', 'sam', 'bam', 'vcf', 'sheet', 'bed'])(
  'mutations of %s end in a right result or a clear error',
  async (target) => {
    const limits = { cwd: join(ROOT, 'test-data'), timeout: 30_000 + 20 * RUNS };
    const { exitCode, stdout, stderr } = await runProgram(
      process.execPath,
      ['--max-old-space-size=256', script, target, String(RUNS)],
      limits,
    );
    expect({ exitCode, stderr }).toEqual({ exitCode: 0, stderr: '' });
    const { read, refused, peakMegabytes } = JSON.parse(stdout);
    expect([read + refused, read > 0, refused > 0, peakMegabytes < 1000]).toEqual([RUNS, true, true, true]);
  },
  60_000 + 20 * RUNS,
);
