# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_callvariants_summary
description: >-
  Summarise the variant calls and the coverage of many samples, as tables and a report. ext.args:
  Further options, such as .
keywords:
  - vcf
  - variants
  - coverage
  - report
tools:
  - readsmith:
      description: Fast, careful sequencing tools for Galaxy, Nextflow and Snakemake pipelines
      licence:
        - MIT
input:
  - - meta:
        type: map
        description: What is known of the sample, such as [ id:'sample1' ].
    - labels:
        type: list
        description: A name for each file of coverage, in order, or [] to leave the names to the tool.
    - coverage:
        type: file
        description: 'Coverage of each base, as TSV: one file or several.'
output:
  summary:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.summary.tsv':
          type: file
          description: Summary, as TSV.
          pattern: '*.summary.tsv'
  versions_readsmith:
    - - ${task.process}:
          type: string
          description: The name of the process.
      - readsmith:
          type: string
          description: The name of the suite.
      - readsmith-callvariants-summary --version:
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
      - readsmith-callvariants-summary --version:
          type: eval
          description: Its version.
