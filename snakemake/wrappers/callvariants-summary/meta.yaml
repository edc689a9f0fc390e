# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith callvariants-summary
description: Summarise the variant calls and the coverage of many samples, as tables and a report.
input:
  - vcfs: 'Variant calls, as VCF: one file or several. Optional.'
  - coverage: 'Depth by base, from pileup, as TSV: one file or several. Optional.'
output:
  - summary: Table of samples, as TSV.
  - html: Report, as HTML. Optional.
  - variants: Table of variants, as TSV. Optional.
  - json: Every count, as JSON. Optional.
  - multiqc: Counts for MultiQC, as JSON. Optional.
params:
  - extra: Further options, such as --cells, --pass-only, --reflen, --coverage-form, --title.
  - labels: A name for each file of vcfs, in order. Optional.
  - coverage_labels: A name for each file of coverage, in order. Optional.
notes: readsmith-callvariants-summary must be on PATH. The conda environment holds only Node.
