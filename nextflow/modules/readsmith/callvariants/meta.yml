# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_callvariants
description: >-
  Call SNPs, insertions and deletions from alignments, at any ploidy. ext.args: Further options,
  such as --ploidy.
keywords:
  - variant calling
  - snp
  - indel
  - vcf
tools:
  - readsmith:
      description: Fast, careful sequencing tools for Galaxy, Nextflow and Snakemake pipelines
      licence:
        - MIT
input:
  - - meta:
        type: map
        description: What is known of the sample, such as [ id:'sample1' ].
    - alignments:
        type: file
        description: Alignments, as SAM, BAM or CRAM.
  - - meta2:
        type: map
        description: What is known of the file, or [:].
    - reference:
        type: file
        description: Reference, as FASTA.
    - reference_indexes:
        type: file
        description: Its .fai and .gzi, named after it. [] for none.
output:
  vcf:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.vcf.gz':
          type: file
          description: Calls, as VCF.
          pattern: '*.vcf.gz'
  versions_readsmith:
    - - ${task.process}:
          type: string
          description: The name of the process.
      - readsmith:
          type: string
          description: The name of the suite.
      - readsmith-callvariants --version:
          type: eval
          description: Its version.
topics:
  versions:
    - - ${task.process}:
          type: string
          description: The name of the process.
      - readsmith:
          type: string
          description: The name of the suite.
      - readsmith-callvariants --version:
          type: eval
          description: Its version.
