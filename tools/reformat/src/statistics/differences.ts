import type { Difference } from '@readsmith/cli';

export const STATISTICS_DIFFERENCES: readonly Difference[] = [
  {
    theirs: 'In bqhist and gchist, a quantile of too few reads is 0, which may be below the minimum',
    ours: 'It is the minimum',
    reason: 'No read had that value',
  },
  {
    theirs: 'Past the end of the shorter mate, qhist has a log mean of 60 and bqhist a mean of NaN',
    ours: 'Both are 0, like the other columns',
    reason: 'There are no scores there',
  },
  {
    theirs: 'The log mean in qhist is at most 60',
    ours: 'It has no cap',
    reason: 'PacBio HiFi scores reach 93',
  },
  {
    theirs: 'gchist counts a read with no called base as 0% GC',
    ours: 'It is left out',
    reason: 'It has no GC content',
  },
  {
    theirs: 'qhist and bqhist end at maxhistlen in silence',
    ours: 'A warning counts the bases past it, as it does for bhist past 1,000,000',
    reason: 'Nothing is left out in silence',
  },
  {
    theirs: 'The read histograms and k-mer counts of SAM include secondary and supplementary records',
    ours: 'Only primary records count, all of them, whatever samplerate and changequality say',
    reason: 'Each read counts once, as it is in the file',
  },
  {
    theirs: 'The share of correct k-mers is too high, and can pass 100%, when reads have Ns',
    ours: 'It is the mean chance that a k-mer has no error',
    reason: 'It is a share',
  },
  {
    theirs: 'Cardinality is a LogLog estimate, with 1,999 buckets by the manual, for any k',
    ours: 'It comes from 40,000 buckets of minimum hashes, for k up to 32',
    reason: 'The standard error is then 0.5%',
  },
];
