# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_consensus
owner: readsmith
type: unrestricted
description: Apply one sample's variants to a reference, and mask what its reads do not show
long_description: >-
  Makes a sample's own sequence from the reference and its variant calls. Give the sample's
  alignments too, and for amplicons the primers. A base is then written only if most of the reads
  show it, and is otherwise N.
categories:
  - Sequence Analysis
