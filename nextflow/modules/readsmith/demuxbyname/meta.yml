# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_demuxbyname
description: >-
  Split reads into a file for each sample, by their names or barcodes. ext.args: Further options,
  such as --names, --i5-orientation, --flow-cell, --lane, --suffix-mode, --length, --delimiter,
  --column, --barcode, --substring, --header, --chrom, --hdist, --per-index, --min-reads,
  --strip-key, --max-samples, --interleaved.
keywords:
  - fastq
  - demultiplexing
  - barcode
  - sample sheet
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
    - samplesheet:
        type: file
        description: Sample sheet, as text. [] for none.
    - names_file:
        type: file
        description: File of names or barcodes, one on each line, as text. [] for none.
    - mode:
        type: map
        description: >-
          What tells the samples apart. One of: [barcode: …], [delimiter: …, column: …],
          [suffixMode: …, delimiter: …], [suffixMode: …, length: …], [length: …], [substring: …],
          [header: …], [chrom: …].
  - optional_outputs:
      type: list
      description: 'The optional outputs to write, or [] for none. Any of: multiqc, report.'
output:
  samples:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.samples':
          type: directory
          description: >-
            Samples: a folder with NAME.fastq.gz for each sample, or NAME_1.fastq.gz and
            NAME_2.fastq.gz for mates.
          pattern: '*.samples'
  unmatched:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.unmatched.fastq.gz':
          type: file
          description: 'Unmatched reads, as FASTQ: one file, or the two files of mates in order.'
          pattern: '*.unmatched.fastq.gz'
  stats:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.stats.tsv':
          type: file
          description: Counts, as TSV.
          pattern: '*.stats.tsv'
  multiqc:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.demux_mqc.json':
          type: file
          description: Counts for MultiQC, as JSON.
          pattern: '*.demux_mqc.json'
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
