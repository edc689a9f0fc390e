# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_pileup
description: >-
  Measure the coverage of alignments, by contig, base, bin or region. ext.args: Further options,
  such as --preset.
keywords:
  - coverage
  - depth
  - bam
  - alignment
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
        description: Alignments, as SAM.
output:
  covstats:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.covstats.tsv':
          type: file
          description: Coverage by contig, as TSV.
          pattern: '*.covstats.tsv'
  versions_readsmith:
    - - ${task.process}:
          type: string
          description: The name of the process.
      - readsmith:
          type: string
          description: The name of the suite.
      - readsmith-pileup --version:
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
      - readsmith-pileup --version:
          type: eval
          description: Its version.
