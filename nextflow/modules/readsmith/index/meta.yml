# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_index
description: >-
  Index a gzipped FASTQ file, so that any of its reads can be had at once. ext.args: Further
  options, such as --byte-distance.
keywords:
  - fastq
  - index
  - gzip
  - random access
tools:
  - readsmith:
      description: Fast, careful sequencing tools for Galaxy, Nextflow and Snakemake pipelines
      licence:
        - MIT
input:
  - - meta:
        type: map
        description: What is known of the sample, such as [ id:'sample1' ].
    - reads:
        type: file
        description: 'Reads, as FASTQ: one file, or the two files of mates in order.'
  - optional_outputs:
      type: list
      description: 'The optional outputs to write, or [] for none. Any of: report.'
output:
  index:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.fqi':
          type: file
          description: 'Index, as FQI: one file, or the two files of mates in order.'
          pattern: '*.fqi'
  report:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.report.json':
          type: file
          description: Report, as JSON.
          pattern: '*.report.json'
  versions_readsmith:
    - - ${task.process}:
          type: string
          description: The name of the process.
      - readsmith:
          type: string
          description: The name of the suite.
      - readsmith-index --version:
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
      - readsmith-index --version:
          type: eval
          description: Its version.
