# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_reformat
description: >-
  Convert, trim, filter and sample reads. ext.args: Further options, such as --interleaved, --qin,
  --qout, --qtrim, --trimq, --force-trim-left, --force-trim-right, --force-trim-right2,
  --min-length, --max-length, --min-avg-quality, --max-ns, --min-gc, --max-gc, --chastity-filter,
  --require-both-bad, --sample-rate, --sample-seed, --sample-reads-target, --sample-bases-target,
  --trim-read-description, --rcomp, --to-upper-case, --iupac-to-n, --change-quality.
keywords:
  - fastq
  - trimming
  - filtering
  - subsampling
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
  reads:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.fastq.gz':
          type: file
          description: 'Reformatted reads, as FASTQ: one file, or the two files of mates in order.'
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
      - readsmith-reformat --version:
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
      - readsmith-reformat --version:
          type: eval
          description: Its version.
