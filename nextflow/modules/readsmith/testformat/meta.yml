# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_testformat
description: >-
  Report the format, composition and quality of a file of reads. ext.args: Further options, such as
  --full, --interleaved, --qin, --merge, --sketch, --trim, --barcodelist, --edist, --bhistlen.
keywords:
  - fastq
  - quality control
  - statistics
  - insert size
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
        description: 'Reads, as FASTQ, FASTA, SAM or BAM: one file, or the two files of mates in order.'
  - optional_outputs:
      type: list
      description: >-
        The optional outputs to write, or [] for none. Any of: qhist, ihist, lhist, bhist, gchist,
        khist, zmwhist, barcodes, junk, report.
output:
  summary:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.testformat.txt':
          type: file
          description: Summary, as text.
          pattern: '*.testformat.txt'
  qhist:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.qhist.tsv':
          type: file
          description: Bases by quality, as TSV.
          pattern: '*.qhist.tsv'
  ihist:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.ihist.tsv':
          type: file
          description: Pairs by insert size, as TSV.
          pattern: '*.ihist.tsv'
  lhist:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.lhist.tsv':
          type: file
          description: Reads by length, as TSV.
          pattern: '*.lhist.tsv'
  bhist:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.bhist.tsv':
          type: file
          description: Bases by position, as TSV.
          pattern: '*.bhist.tsv'
  gchist:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.gchist.tsv':
          type: file
          description: Reads by GC content, as TSV.
          pattern: '*.gchist.tsv'
  khist:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.khist.tsv':
          type: file
          description: 31-mers by depth, as TSV.
          pattern: '*.khist.tsv'
  zmwhist:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.zmwhist.tsv':
          type: file
          description: ZMWs by number of reads, as TSV.
          pattern: '*.zmwhist.tsv'
  barcodes:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.barcodes.tsv':
          type: file
          description: Barcodes, as TSV.
          pattern: '*.barcodes.tsv'
  junk:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.junk.txt':
          type: file
          description: Titles of junk reads, as text.
          pattern: '*.junk.txt'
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
      - readsmith-testformat --version:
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
      - readsmith-testformat --version:
          type: eval
          description: Its version.
