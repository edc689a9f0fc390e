# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith vcf2gff
description: Convert variant calls from VCF to GFF3.
input:
  - variants: Variant calls, as VCF.
output:
  - features: Variants as features, as GFF3.
  - report: Report, as JSON. Optional.
params:
  - extra: >-
      Further options, such as --types, --info, --reference-blocks, --source, --id-prefix,
      --sequence-regions.
notes: readsmith-vcf2gff must be on PATH. The conda environment holds only Node.
