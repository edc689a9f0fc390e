# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_demuxbyname
owner: readsmith
type: unrestricted
description: Split reads into a file for each sample, by their names or barcodes
long_description: >-
  Splits a pool of reads into its samples. It takes a key from the header of each read, most often
  the barcode that an Illumina sequencer puts at its end, a BC tag, or the label of a nanopore read.
  If the barcodes are in files of index reads (I1 and I2), give those. It does not look at the bases
  of the reads themselves. Mates stay together, and reads keep their order.
categories:
  - Sequence Analysis
