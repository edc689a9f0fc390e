# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_extract
description: >-
  Take ranges or segments of reads from an indexed FASTQ file. ext.args: Further options, such as
  --start, --count, --ranges, --segment, --segments, --interleaved, --check-names.
keywords:
  - fastq
  - split
  - scatter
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
    - index:
        type: file
        description: 'Index, as FQI: one for each file of the first input, in order.'
    - selection:
        type: map
        description: 'Reads to take. One of: [start: …, count: …], [ranges: …], [segment: …, segments: …].'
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
          description: 'Extracted reads, as FASTQ: one file, or the two files of mates in order.'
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
      - readsmith-extract --version:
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
      - readsmith-extract --version:
          type: eval
          description: Its version.
