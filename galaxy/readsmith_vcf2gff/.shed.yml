# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_vcf2gff
owner: readsmith
type: unrestricted
description: Convert variant calls from VCF to GFF3
long_description: >-
  Turns variant calls into annotation that a genome browser or an interval tool can read. Each
  alternative allele becomes one feature on the bases that it changes: a deletion covers the deleted
  bases, and an insertion sits on the base before it.
categories:
  - Sequence Analysis
