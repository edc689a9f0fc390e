import { gzipSync } from 'node:zlib';
import { formatFastq, simulateReads } from './reads.ts';

/** The `.sanger` files hold the simulated scores with the other offset: expected outputs that no tool made. */
export function qualconvData(): Record<string, string | Uint8Array> {
  const first = simulateReads('illumina-1.5', 100, 1);
  const second = simulateReads('illumina-1.5', 100, 2);
  return {
    'illumina15_R1.fastq': formatFastq(first, 64),
    'illumina15_R1.fastq.gz': gzipSync(formatFastq(first, 64)),
    'illumina15_R2.fastq.gz': gzipSync(formatFastq(second, 64)),
    'illumina15_R1.sanger.fastq': formatFastq(first, 33),
    'illumina15_R2.sanger.fastq': formatFastq(second, 33),
    'solexa.fastq': formatFastq(simulateReads('solexa', 20), 64),
    'hifi.fastq': formatFastq(simulateReads('hifi', 5), 33),
    'truncated.fastq': formatFastq(simulateReads('novaseq', 3), 33).slice(0, -30),
  };
}
