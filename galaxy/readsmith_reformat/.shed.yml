# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_reformat
owner: readsmith
type: unrestricted
description: Convert, trim, filter and sample reads
long_description: >-
  Prepares FASTQ reads for alignment or assembly. It can trim the poor ends of reads, discard reads
  that are too short or too poor, and take a random sample. With the form as it starts, every read
  is copied unchanged.
categories:
  - Sequence Analysis
