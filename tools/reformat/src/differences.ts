import type { Difference, ForeignOptions } from '@readsmith/cli';
import { APPEND_REFUSAL } from '@readsmith/cli';

export const IGNORED: readonly ForeignOptions[] = [
  {
    names: ['warnifnosequence', 'warnfirsttimeonly'],
    reason: 'an empty FASTA record is kept like any other, unless --fasta-min-len discards it',
  },
  { names: ['extin'], reason: 'input is recognised by its content' },
  { names: ['ordered'], reason: 'reads always keep their order' },
];

export const REFUSED: readonly ForeignOptions[] = [
  {
    names: ['recalibrate', 'recal'],
    reason: "it needs the matrices of BBTools' CalcTrueQuality",
    harmlessValues: ['f'],
  },
  APPEND_REFUSAL,
  { names: ['deleteinput'], reason: 'an input is never changed or removed', harmlessValues: ['f'] },
  {
    names: ['tossbrokenreads', 'tbr'],
    reason: 'unequal numbers of bases and scores show a damaged file, in which other reads may be wrong too',
    harmlessValues: ['f'],
  },
  {
    names: ['ignorebadquality', 'ibq'],
    reason: 'scores out of range show a wrong encoding, which --qin states',
    harmlessValues: ['f'],
  },
  { names: ['extout'], reason: '--out-format and --compression say what is written' },
];

export const DIFFERENCES: readonly Difference[] = [
  {
    theirs: 'changequality is on, so a plain copy clamps scores to 2..41 and gives N the score 0',
    ours: 'It is off. mincalledquality and maxcalledquality each work without it',
    reason: 'A copy changes no base or score',
  },
  {
    theirs: 'Gaps, stops and other junk end the run, and empty FASTA records are dropped',
    ours: 'Both are copied, unless crashjunk=t or fastaminlen=1 is given',
    reason: 'A copy loses nothing, and proteins and alignments are FASTA too',
  },
  {
    theirs: 'The manual gives requirebothbad=t and forcetrimmod=5 as defaults; the program uses f and 0',
    ours: 'f and 0',
    reason: 'The same command gives the same reads',
  },
  {
    theirs:
      'qout=auto writes Phred+33, though the manual says that it keeps the encoding; Solexa scores are shifted',
    ours: 'The default is Phred+33 and qout=auto keeps the encoding; scores are detected and converted as in qualconv',
    reason: 'A wrong guess or mapping alters every score',
  },
  {
    theirs: 'comp=t reverses the bases too, but not their scores',
    ours: 'It only complements',
    reason: 'Each score stays with its base',
  },
  {
    theirs: 'addslash turns r/1 into "r/1 /1", and uniquenames may make a name that another read has',
    ours: 'A name that ends in /1 or /2 stays as it is, and every name that is made is new',
    reason: 'It is what the manual says',
  },
  {
    theirs: 'qtrim=w rounds trimq down to a whole number',
    ours: 'It takes trimq as given',
    reason: 'The manual allows a trimq such as 7.3',
  },
  {
    theirs: 'With forcetrimleft above forcetrimright, each read becomes its first base',
    ours: 'It is an error',
    reason: 'No base lies between the two',
  },
  {
    theirs: 'minavgquality=10 discards some reads whose average is exactly 10',
    ours: 'They are kept',
    reason: 'Only reads below the limit are to go; the loss is a rounding error',
  },
  {
    theirs:
      'chastityfilter fails on other names than those of Illumina 1.8; barcodes needs barcodefilter=t; gcpairs is unknown',
    ours: 'Other names pass; barcodes is enough; gcpairs works',
    reason: 'It is what the manual says, or what the user means',
  },
  {
    theirs:
      'Reads that forced trimming leaves too short, those that fail mlf alone, and the mates of discards are not counted',
    ours: 'The summary counts them',
    reason: 'No read goes in silence',
  },
  {
    theirs: 'Sampling differs from run to run, and exact targets do not go with filters or pipes',
    ours: 'The default seed is 1, and targets count the reads that pass, from any input. One seed picks other reads than in BBTools',
    reason: 'A workflow gives the same result each time',
  },
  {
    theirs: 'Secondary and supplementary alignments become reads, unless primaryonly=t; mates are not paired',
    ours: 'They are counted and left out; two outputs, outsingle or int=t pair mates by name',
    reason: 'They repeat the read of the primary record, or a part of it',
  },
  {
    theirs: 'Unaligned SAM has whole titles, with their spaces, as QNAME',
    ours: 'QNAME is the first word, and the rest goes in the tag CO, from which it is read back',
    reason: 'The SAM specification allows no space there',
  },
  {
    theirs: 'breaklength drops a last piece of exactly minlength bases, and qfout2 may lack its last records',
    ours: 'They are written',
    reason: 'No read goes in silence',
  },
  {
    theirs: 'out=x.scarf writes a table of internal fields',
    ours: 'It writes SCARF',
    reason: 'It can be read back',
  },
];
