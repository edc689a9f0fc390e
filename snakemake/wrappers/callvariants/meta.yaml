# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith callvariants
description: Call SNPs, insertions and deletions from alignments, at any ploidy.
input:
  - alignments: Alignments, as SAM, BAM or CRAM.
  - reference: Reference, as FASTA.
output:
  - vcf: Calls, as VCF.
params:
  - extra: Further options, such as --ploidy.
notes: readsmith-callvariants must be on PATH. The conda environment holds only Node and samtools.
