# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith reformat
description: Convert, trim, filter and sample reads.
input:
  - reads: 'Reads, as FASTQ, SAM, BAM or CRAM: one file, or the two files of mates in order.'
  - reference: Reference of the alignments, as FASTA. Optional.
output:
  - reads: 'Reformatted reads, as FASTQ: one file, or the two files of mates in order.'
  - bhist: Bases by position, as TSV. Optional.
  - qhist: Mean quality by position, as TSV. Optional.
  - bqhist: Quartiles of quality by position, as TSV. Optional.
  - qchist: Bases by quality, as TSV. Optional.
  - aqhist: Reads by average quality, as TSV. Optional.
  - lhist: Reads by length, as TSV. Optional.
  - gchist: Reads by GC content, as TSV. Optional.
  - ehist: Alignments by substitutions, as TSV. Optional.
  - qahist: Observed errors by quality, as TSV. Optional.
  - indelhist: Indels by length, as TSV. Optional.
  - mhist: Matches and errors by position, as TSV. Optional.
  - ihist: Pairs by insert size, as TSV. Optional.
  - idhist: Alignments by identity, as TSV. Optional.
  - report: Report, as JSON. Optional.
params:
  - extra: >-
      Further options, such as --interleaved, --keep-tags, --qin, --qout, --qtrim, --trimq,
      --force-trim-left, --force-trim-right, --force-trim-right2, --min-length, --max-length,
      --min-avg-quality, --max-ns, --min-gc, --max-gc, --chastity-filter, --require-both-bad,
      --sample-rate, --sample-seed, --sample-reads-target, --sample-bases-target,
      --trim-read-description, --rcomp, --to-upper-case, --iupac-to-n, --change-quality, --gc-bins,
      --max-hist-len, --hist-layout, --k, --cardinality, --mappedonly, --unmappedonly, --pairedonly,
      --minmapq, --requiredbits, --filterbits, --subfilter, --indelfilter, --editfilter, --idfilter,
      --clipfilter.
notes: readsmith-reformat must be on PATH. The conda environment holds only Node and samtools.
