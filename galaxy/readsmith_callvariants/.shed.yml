# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_callvariants
owner: readsmith
type: unrestricted
description: Call SNPs, insertions and deletions from alignments, at any ploidy
long_description: Calls SNPs, insertions and deletions from alignments. Set the ploidy of your organism.
categories:
  - Sequence Analysis
