// `npm start`: runs the tools on the bundled data, and shows what they made.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';

const INPUT = 'test-data/illumina15_R1.fastq.gz';
const OUTPUT = 'build/demo/sanger_R1.fastq.gz';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
mkdirSync('build/demo', { recursive: true });
run('qualconv', '--in', INPUT, '--detect');
run('qualconv', '--in', INPUT, '--out', OUTPUT, '--overwrite');
showFirstRecord(INPUT);
showFirstRecord(OUTPUT);

function run(tool: string, ...args: string[]): void {
  console.log(`\n$ readsmith-${tool} ${args.join(' ')}`);
  execFileSync(process.execPath, [`dist/readsmith-${tool}.cjs`, ...args], { stdio: 'inherit' });
}

function showFirstRecord(path: string): void {
  const lines = gunzipSync(readFileSync(path)).toString().split('\n', 4);
  console.log(`\nThe first record of ${path}:\n${lines.join('\n')}`);
}
