import type { Difference } from '@readsmith/cli';

export const DIFFERENCES: readonly Difference[] = [
  {
    theirs: 'sketch=t sends a sketch of the reads to a server, and prints Organism and TaxID',
    ours: 'The cardinality is estimated here, and there is no Organism or TaxID',
    reason: 'Reads may be confidential, and compute nodes often have no network',
  },
  {
    theirs: 'Histograms, barcodes.txt and junk.txt are written to the working folder unasked',
    ours: 'A file is written when it is named; hist=t writes every histogram under its usual name',
    reason: 'Nothing is written that was not asked for',
  },
  {
    theirs: 'Version 39.01 writes no lhist, leaves junk.txt empty, and prints nothing for full=f',
    ours: "They work; lhist has reformat.sh's layout, and zmwhist and khist have two columns like it",
    reason: 'The manual promises them',
  },
  {
    theirs: 'Several files are pooled as single reads',
    ours: 'A second file holds the second mates, and the pairs are counted as those of an interleaved file',
    reason: 'Insert sizes and adapters need pairs, which mostly come in two files',
  },
  {
    theirs: 'Overlaps are found by BBMerge',
    ours: 'They are found by a likelihood of our own, which merges more pairs with poor ends, so Mergable and the lines below it differ',
    reason: 'Both are estimates, and ours is checked on inserts of known size',
  },
  {
    theirs: 'The figures of -AdapterReads and -AdapterBases appear to be swapped',
    ours: 'They are the shares of the reads and of the bases, as named',
    reason: 'The share of the bases that are adapter cannot be many times that of the reads',
  },
  {
    theirs: 'bhist does not turn back an unmapped record that is flagged as reversed',
    ours: 'Every such record is turned back, as in samtools fastq',
    reason: 'Positions are cycles of the instrument',
  },
  {
    theirs: '-QAvgLinear is rounded down to a whole number',
    ours: 'It has its two decimals',
    reason: 'The mean of 35 and 36 is not 35.00',
  },
  {
    theirs: '-QAvgLog is at most 60',
    ours: 'It has no cap',
    reason: 'HiFi reads score up to 93',
  },
  {
    theirs: 'A figure of nothing is 999, -999, -1 or NaN, and the GC median of one read is 0',
    ours: "Such a line is left out, and is null in the JSON; one read's median is its own GC content",
    reason: 'Those numbers would pass for measurements',
  },
  {
    theirs: "Whatever follows a title's last colon may be a barcode, such as the y coordinate in a SAM name",
    ours: "Barcodes come from Illumina's two forms, 1:N:0:ACGT and name#ACGT/1",
    reason: 'A coordinate is not a barcode, and an older barcode is one',
  },
  {
    theirs: 'The /1 of an older Illumina name may count as a ZMW',
    ours: "A ZMW is a movie and a hole in a name of PacBio's form",
    reason: 'Other instruments have none',
  },
  {
    theirs: 'Solexa scores below 0 are taken as Phred 0, and NegativeQuals stays 0',
    ours: 'They are counted, and all Solexa scores go through the log-odds mapping',
    reason: 'Below 10 the two scales differ',
  },
  {
    theirs: 'BAM has the compression raw; aligned reads need MD tags; an empty FASTA record is dropped',
    ours: 'BAM has the compression gz; no tag is needed; an empty record is a read of length 0',
    reason: 'The report describes the file as it is',
  },
  {
    theirs: 'A file that is cut short is reported as if it were whole',
    ours: 'It is an error, as is an interleaved file with an odd number of reads',
    reason: 'A report is often the check that a transfer was complete',
  },
];
