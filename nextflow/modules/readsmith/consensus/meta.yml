# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_consensus
description: >-
  Apply one sample's variants to a reference, and mask what its reads do not show. ext.args: Further
  options, such as --sample, --mincov, --minallelefraction, --iupac, --iupac-fraction, --pass-only,
  --mask-missing, --mask-failed, --mask-minor, --maxindel, --noframeshifts, --name, --delimiter,
  --fastawrap.
keywords:
  - consensus
  - vcf
  - fasta
  - mask
tools:
  - readsmith:
      description: Fast, careful sequencing tools for Galaxy, Nextflow and Snakemake pipelines
      licence:
        - MIT
input:
  - - meta:
        type: map
        description: What is known of the sample, such as [ id:'sample1' ].
    - variants:
        type: file
        description: Variant calls, as VCF.
    - basecov:
        type: file
        description: 'Depth by base, as TSV: one for each file of the first input, in order. [] for none.'
  - - meta2:
        type: map
        description: What is known of the file, or [:].
    - reference:
        type: file
        description: Reference, as FASTA.
  - optional_outputs:
      type: list
      description: 'The optional outputs to write, or [] for none. Any of: report.'
output:
  consensus:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.consensus.fasta':
          type: file
          description: Consensus, as FASTA.
          pattern: '*.consensus.fasta'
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
      - readsmith-consensus --version:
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
      - readsmith-consensus --version:
          type: eval
          description: Its version.
