# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_callvariants_summary
description: >-
  Summarise the variant calls and the coverage of many samples, as tables and a report. ext.args:
  Further options, such as --cells, --pass-only, --reflen, --coverage-form, --title.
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
        description: A name for each file of vcfs, in order, or [] to leave the names to the tool.
    - vcfs:
        type: file
        description: 'Variant calls, as VCF: one file or several. [] for none.'
    - coverage_labels:
        type: list
        description: A name for each file of coverage, in order, or [] to leave the names to the tool.
    - coverage:
        type: file
        description: 'Depth by base, from pileup, as TSV: one file or several. [] for none.'
  - optional_outputs:
      type: list
      description: >-
        The optional outputs to write, or [] for none. Any of: variants, json, multiqc, no_html.
        html is written unless no_html is listed.
output:
  summary:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.summary.tsv':
          type: file
          description: Table of samples, as TSV.
          pattern: '*.summary.tsv'
  html:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.summary.html':
          type: file
          description: Report, as HTML.
          pattern: '*.summary.html'
  variants:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.variants.tsv':
          type: file
          description: Table of variants, as TSV.
          pattern: '*.variants.tsv'
  json:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.summary.json':
          type: file
          description: Every count, as JSON.
          pattern: '*.summary.json'
  multiqc:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.variants_mqc.json':
          type: file
          description: Counts for MultiQC, as JSON.
          pattern: '*.variants_mqc.json'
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
