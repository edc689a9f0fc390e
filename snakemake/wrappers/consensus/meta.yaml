# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith consensus
description: Apply one sample's variants to a reference, and mask the bases of low depth.
input:
  - variants: Variant calls, as VCF.
  - basecov: 'Depth by base, as TSV: one for each file of the first input, in order. Optional.'
  - reference: Reference, as FASTA.
output:
  - consensus: Consensus, as FASTA.
  - report: Report, as JSON. Optional.
params:
  - extra: >-
      Further options, such as --sample, --mincov, --pass-only, --maxindel, --noframeshifts, --name,
      --delimiter, --fastawrap.
notes: readsmith-consensus must be on PATH. The conda environment holds only Node.
