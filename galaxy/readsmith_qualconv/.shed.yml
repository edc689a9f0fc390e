# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_qualconv
owner: readsmith
type: unrestricted
description: Detect and convert the quality encoding of FASTQ files
long_description: >-
  A FASTQ file gives each base a quality score, written as one character. Instruments before 2011
  used other characters for the same scores, and most tools now read only the Sanger kind. This tool
  rewrites the scores from one kind to another. Read names, bases and the order of the reads stay as
  they are.
categories:
  - Sequence Analysis
