import type { Difference } from '@readsmith/cli';

export const ALIGNMENT_DIFFERENCES: readonly Difference[] = [
  {
    theirs:
      'Introns (N) count as deletions in the filters, mhist, qahist and idhist; sam=1.4 writes them as D, and drops hard clips',
    ours: 'An intron is no edit, and sam=1.4 changes only M',
    reason: 'Every spliced read would fail an identity filter, and its alignment would change',
  },
  {
    theirs:
      'stoptag adds the soft clips at both ends to the position, and writes a second YS beside an old one',
    ours: 'YS is the position of the last aligned base, and replaces an old one',
    reason: 'With POS it gives the span of the alignment, and a tag may appear only once',
  },
  {
    theirs: 'primaryonly keeps supplementary alignments, and ihist counts them as pairs',
    ours: 'Both leave them out',
    reason: 'The SAM specification calls a record primary only if it is neither secondary nor supplementary',
  },
  {
    theirs: 'Records are sampled one by one, and the alignment histograms count the sample',
    ours: 'In SAM or BAM output all records of a name go together, and srt counts names. These histograms count the input',
    reason: 'Mates stay together in a file of any order',
  },
  {
    theirs: 'Aligned reads can be trimmed, reversed and renamed',
    ours: 'Options that change bases, or give mates different names, are refused unless the output is unaligned',
    reason: 'MD, NM and the fields about the mate would no longer be true',
  },
  {
    theirs: 'An unmapped record that has a CIGAR, as older BWA writes, can end the run',
    ours: 'It is copied, and not measured',
    reason: 'Such a CIGAR means nothing',
  },
  {
    theirs: 'indelhist leaves out very long indels, and ihist gives a lone pair the median 0',
    ours: 'Every length is listed, and the median is an insert size that was seen',
    reason: 'A histogram shows what the file holds',
  },
  {
    theirs: 'The filters of indels and clips, and indelhist, need MD tags or ref',
    ours: 'They need only the CIGAR',
    reason: 'minimap2 writes no MD tag by default',
  },
  {
    theirs: 'BAM is read and written through samtools or sambamba, which add @PG lines',
    ours: 'The header is copied as it is',
    reason: 'The same input gives the same output on every machine',
  },
];
