# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith demuxbyname
description: Split reads into a file for each sample, by their names or barcodes.
input:
  - reads: 'Reads, as FASTQ, FASTA or SAM: one file, or the two files of mates in order.'
  - samplesheet: Sample sheet, as text. Optional.
  - names_file: File of names or barcodes, one on each line, as text. Optional.
  - i1: Index reads of i7 (I1), as FASTQ. Optional.
  - i2: Index reads of i5 (I2), as FASTQ. Optional.
  - index_sets: 10x Genomics' table of index sets, for a sheet that names them, as text. Optional.
output:
  - samples: >-
      Samples: a folder with NAME.fastq.gz for each sample, or NAME_1.fastq.gz and NAME_2.fastq.gz
      for mates.
  - unmatched: 'Unmatched reads, as FASTQ: one file, or the two files of mates in order.'
  - stats: Counts, as TSV.
  - multiqc: Counts for MultiQC, as JSON. Optional.
  - report: Report, as JSON. Optional.
params:
  - extra: >-
      Further options, such as --names, --i5-orientation, --flow-cell, --lane, --suffix-mode,
      --length, --delimiter, --column, --barcode, --substring, --header, --chrom, --hdist,
      --per-index, --min-reads, --strip-key, --max-samples, --interleaved.
  - ending: Ends the samples' files, and so chooses their format. The default is fastq.gz.
notes: readsmith-demuxbyname must be on PATH. The conda environment holds only Node.
