# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith callvariants-summary
description: Summarise the variant calls and the coverage of many samples, as tables and a report.
input:
  - coverage: 'Coverage of each base, as TSV: one file or several.'
output:
  - summary: Summary, as TSV.
params:
  - extra: Further options, such as .
  - labels: A name for each file of coverage, in order. Optional.
notes: readsmith-callvariants-summary must be on PATH. The conda environment holds only Node.
