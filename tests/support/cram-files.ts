import { copyFileSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execaSync } from 'execa';
import { ROOT } from './paths.ts';
import { temporaryFolder } from './run-tool.ts';

/** liver.bam as CRAM, its reference with a .fai, and a copy of that whose .fai is wrong. */
export function writeCramFiles(): { cram: string; reference: string; misindexed: string } {
  const folder = temporaryFolder();
  const [cram, original, reference, misindexed] = ['liver.cram', 'gone.fa', 'genome.fa', 'shifted.fa'].map(
    (name) => join(folder, name),
  );
  copyFileSync(join(ROOT, 'test-data/genome.fasta'), original);
  execaSync('samtools', ['view', '-T', original, '-o', cram, join(ROOT, 'test-data/liver.bam')]);
  // The header names the reference's path, where samtools would find it without being given it.
  for (const ending of ['', '.fai']) renameSync(original + ending, reference + ending);

  const rows = readFileSync(`${reference}.fai`, 'utf8');
  const offsetOfFirstContig = /(?<=^\S+\t\d+\t)\d+/;
  copyFileSync(reference, misindexed);
  writeFileSync(
    `${misindexed}.fai`,
    rows.replace(offsetOfFirstContig, (offset) => String(Number(offset) + 1)),
  );
  return { cram, reference, misindexed };
}
