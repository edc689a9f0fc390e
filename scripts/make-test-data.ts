// Rewrites test-data/ from the seeded simulator. The built tool makes the .fqi files, samtools the BAM files and
// their indexes, and bgzip the .vcf.gz. Those are only inputs. BBTools makes the trimmed reads that reformat must equal.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { ALIGNED_SAMPLES, alignmentData } from './simulator/alignment-data.ts';
import { ampliconData } from './simulator/amplicon-data.ts';
import { extractData, INDEXED_FILES } from './simulator/extract-data.ts';
import { poolData } from './simulator/pool-data.ts';
import { qualconvData } from './simulator/qualconv-data.ts';
import { variantData } from './simulator/variant-data.ts';

const FOLDER = new URL('../test-data/', import.meta.url);
const INDEXER = fileURLToPath(new URL('../dist/readsmith-index.cjs', import.meta.url));

for (const [name, contents] of Object.entries({
  ...qualconvData(),
  ...extractData(),
  ...poolData(),
  ...variantData(),
  ...alignmentData(),
  ...ampliconData(readFileSync(new URL('amplicons/NC_045512.2.fasta', FOLDER), 'latin1')),
})) {
  writeFileSync(new URL(name, FOLDER), contents);
}
for (const name of INDEXED_FILES) {
  execFileSync(process.execPath, [INDEXER, '--in', name, '--overwrite'], { cwd: FOLDER });
}
for (const sample of ALIGNED_SAMPLES) {
  execFileSync('samtools', ['view', '--no-PG', '-o', `${sample}.bam`, `${sample}.sam`], { cwd: FOLDER });
  execFileSync('samtools', ['index', `${sample}.bam`], { cwd: FOLDER });
}
// Galaxy takes a compressed VCF only if tabix can index it.
execFileSync('bgzip', ['--keep', '--force', 'variants.vcf'], { cwd: FOLDER });
const TRIMMING =
  'in=illumina15_R#.fastq.gz out=trimmed_R#.fastq outs=trimmed_singles.fastq qtrim=rl trimq=20 minlength=50 qin=64 qout=33 cq=f ow';
execFileSync('reformat.sh', TRIMMING.split(' '), { cwd: FOLDER });
