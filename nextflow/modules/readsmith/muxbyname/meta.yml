# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_muxbyname
description: >-
  Join the reads of many files into one, each named after its file. ext.args: Further options, such
  as --keep-names, --interleaved, --same-encoding.
keywords:
  - fastq
  - multiplexing
  - merge
  - rename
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
        description: The names of the samples. reads has one file, or two mates, for each in turn.
    - reads:
        type: file
        description: 'Reads, as FASTQ: the files of every sample.'
  - optional_outputs:
      type: list
      description: 'The optional outputs to write, or [] for none. Any of: report.'
output:
  reads:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.fastq.gz':
          type: file
          description: 'Joined reads, as FASTQ: one file, or the two files of mates in order.'
          pattern: '*.fastq.gz'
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
      - readsmith-muxbyname --version:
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
      - readsmith-muxbyname --version:
          type: eval
          description: Its version.
