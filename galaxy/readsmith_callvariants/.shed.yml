# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_callvariants
owner: readsmith
type: unrestricted
description: Call SNPs, insertions and deletions from alignments, at any ploidy
long_description: >-
  Calls SNPs, insertions and deletions from alignments, which need not be sorted. Give the reference
  that the reads were aligned to, and set the ploidy: 1 for viruses and bacteria, 2 for people.
categories:
  - Sequence Analysis
