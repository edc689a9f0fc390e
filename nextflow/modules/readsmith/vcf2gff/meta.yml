# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_vcf2gff
description: >-
  Convert variant calls from VCF to GFF3. ext.args: Further options, such as --types, --info,
  --reference-blocks, --source, --id-prefix, --sequence-regions.
keywords:
  - vcf
  - gff3
  - variants
  - conversion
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
  - optional_outputs:
      type: list
      description: 'The optional outputs to write, or [] for none. Any of: report.'
output:
  features:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.gff3':
          type: file
          description: Variants as features, as GFF3.
          pattern: '*.gff3'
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
      - readsmith-vcf2gff --version:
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
      - readsmith-vcf2gff --version:
          type: eval
          description: Its version.
