# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith consensus
description: Apply one sample's variants to a reference, and mask what its reads do not show.
input:
  - variants: Variant calls, as VCF.
  - basecov: 'Depth by base, as TSV: one for each file of the first input, in order. Optional.'
  - reference: Reference, as FASTA.
  - alignments: 'Alignments, as SAM, BAM or CRAM: one for each file of the first input, in order. Optional.'
  - primers: Primers of the amplicons, as BED. Optional.
output:
  - consensus: Consensus, as FASTA.
  - report: Report, as JSON. Optional.
params:
  - extra: >-
      Further options, such as --sample, --mincov, --minallelefraction, --iupac, --iupac-fraction,
      --pass-only, --mask-missing, --mask-failed, --mask-minor, --maxindel, --noframeshifts, --name,
      --delimiter, --fastawrap.
notes: readsmith-consensus must be on PATH. The conda environment holds only Node and samtools.
