import type { Difference } from '@readsmith/cli';

export const DIFFERENCES: readonly Difference[] = [
  { theirs: 'Depths stop at 65,535 unless 32bit=t', ours: 'There is no cap', reason: 'Amplicons go deeper' },
  {
    theirs: 'Std_Dev counts one more base, of depth 0',
    ours: "It is that of the contig's bases",
    reason: 'Even coverage has no deviation',
  },
  {
    theirs: 'A FASTA header with a description becomes a contig of its own, and other names or lengths pass',
    ours: 'Contigs are matched by their first word, and a reference that does not fit is an error',
    reason: 'Ref_GC was 0, and the totals were diluted',
  },
  { theirs: 'The CIGAR operation P is an error', ours: 'It is read', reason: 'It is legal' },
  {
    theirs: 'A file that is cut short gives 0 reads and status 0',
    ours: 'It is an error',
    reason: 'No read is lost in silence',
  },
  {
    theirs: 'outorf reads depths that have been sorted, and passes over depth 1',
    ours: "It gives each gene's own depths",
    reason: 'The numbers belonged to no gene',
  },
  {
    theirs:
      'covwindow counts one base too many in each low stretch, and none in a contig without reads; its header rounds covwindowavg',
    ours: 'It counts the bases that lie in a low window, and the header is exact',
    reason: "The count could exceed the contig's length",
  },
  {
    theirs:
      'normcov and normcovo inflate the depth of a contig that has fewer bases than parts; with normc, RunningPos does not start at 0',
    ours: 'Each base has its own depth, and RunningPos starts at 0',
    reason: 'Depth 1 could be given as 33',
  },
  {
    theirs:
      "normcov finds a part's edges in single precision, which moves some by a base and can lose the last part",
    ours: 'The edges are exact',
    reason: 'Every contig has normb parts',
  },
  {
    theirs: "With minscaf the summary's deviation is of the long contigs, and its mean of all",
    ours: 'Both are of all contigs',
    reason: 'The two belong together',
  },
  {
    theirs: 'With physical, Mapped bases and Average coverage count whichever mate a thread meets first',
    ours: 'They count read 1',
    reason: 'The figures changed from run to run',
  },
  {
    theirs: 'Reads and Percent mapped leave out the unmapped records of a BAM, but not those of a SAM',
    ours: 'They count in both',
    reason: 'Every BAM was 100% mapped',
  },
  {
    theirs: 'physical always joins the mates, and drops a read whose mate is missing',
    ours: 'The same joining by default, but such a read counts alone, and tlen=t reads TLEN',
    reason: 'No read is lost in silence',
  },
  {
    theirs:
      'softclip with delcov=f shifts a read by its left clip; border and qtrim need MD tags or a reference, and can trim the wrong end',
    ours: "They follow the CIGAR and the read's strand",
    reason: 'The wrong bases were covered',
  },
  {
    theirs:
      "With strandedcov the summary's deviation and breadth are of the plus strand, and each name needs a '#'",
    ours: "The summary, and a table whose name has no '#', are of both strands",
    reason: 'The summary does not say that it is of one strand',
  },
  {
    theirs: 'bitsets=t and arrays=f drop the median and the deviation',
    ours: 'Only stdev=f does',
    reason: 'They need no more memory here',
  },
];
