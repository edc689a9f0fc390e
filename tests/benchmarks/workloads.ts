import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execaSync } from 'execa';
import { ROOT } from '../support/paths.ts';
import { sharedFile } from '../support/shared-data.ts';

/** Inputs are made here once and kept. */
export const WORK = process.env.READSMITH_BENCH_DIR ?? join(tmpdir(), 'readsmith-bench');

const reads = (kind: string, mate: number): string => `node "$MAKE_READS" 2000000 ${kind} ${mate} 1`;
const calls = (records: number, samples: number): string =>
  `"$PROJECT/node_modules/.bin/tsx" "$PROJECT/tests/benchmarks/make-calls.ts" ${records} ${samples}`;

/** Each command prints its file. */
const RECIPES = {
  'legacy64.fq': reads('legacy64', 1),
  'legacy64.fq.gz': `${reads('legacy64', 1)} | pigz -6`,
  'binned_R1.fq.gz': `${reads('binned', 1)} | pigz -6`,
  'binned_R2.fq.gz': `${reads('binned', 2)} | pigz -6`,
  'barcodes.txt': 'node "$MAKE_READS" barcodes',
  'calls.vcf': calls(2_000_000, 1),
  'calls.vcf.gz': `${calls(2_000_000, 1)} | bgzip`,
  'cohort.vcf.gz': `${calls(100_000, 200)} | bgzip`,
};

export function makeWorkloads(...names: (keyof typeof RECIPES)[]): void {
  const env = { MAKE_READS: sharedFile('workloads', 'make-reads.mjs'), PROJECT: ROOT };
  for (const name of names.filter((name) => !existsSync(join(WORK, name)))) {
    console.error(`making ${name}`);
    execaSync('bash', ['-o', 'pipefail', '-c', `${RECIPES[name]} > unfinished`], { cwd: WORK, env });
    renameSync(join(WORK, 'unfinished'), join(WORK, name));
  }
}

/** aligned.bam with its index, ref.fa and truth.vcf.gz. */
export function makeAlignments(): void {
  if (existsSync(join(WORK, 'alignments.done'))) return;
  console.error('making aligned.bam');
  // The maker would also write the reads, which RECIPES makes when they are needed.
  writeFileSync(join(WORK, 'reads.done'), '');
  execaSync('bash', [sharedFile('workloads', 'make-workloads'), WORK]);
}

/** Gives the built tools the names that they have once installed. */
export function linkTools(): void {
  const folder = join(WORK, 'bin');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const { bin } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  for (const [name, path] of Object.entries<string>(bin)) symlinkSync(join(ROOT, path), join(folder, name));
}
