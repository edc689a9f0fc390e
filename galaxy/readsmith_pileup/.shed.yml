# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_pileup
owner: readsmith
type: unrestricted
description: Measure the coverage of alignments, by contig, base, bin or region
long_description: >-
  Measures how deeply the alignments cover the reference: for each contig, and on request for each
  base, bin or region. The alignments need not be sorted.
categories:
  - Sequence Analysis
