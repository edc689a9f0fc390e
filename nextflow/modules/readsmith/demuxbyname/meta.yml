# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_demuxbyname
description: >-
  Split reads into a file for each sample, by their names or barcodes. ext.args: Further options,
  such as --barcode.
keywords:
  - fastq
  - demultiplexing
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
output:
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
      - readsmith-demuxbyname --version:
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
      - readsmith-demuxbyname --version:
          type: eval
          description: Its version.
