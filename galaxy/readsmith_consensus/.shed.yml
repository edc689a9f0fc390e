# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_consensus
owner: readsmith
type: unrestricted
description: Apply one sample's variants to a reference, and mask the bases of low depth
long_description: >-
  Makes a sample's own sequence from the reference and its variant calls. An alternative allele is
  applied wherever the sample's genotype holds one, so a heterozygous site gets the alternative.
categories:
  - Sequence Analysis
