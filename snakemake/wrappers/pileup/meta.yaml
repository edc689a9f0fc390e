# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith pileup
description: Measure the coverage of alignments, by contig, base, bin or region.
input:
  - alignments: Alignments, as SAM OR BAM OR CRAM.
output:
  - covstats: Coverage by contig, as TSV.
params:
  - extra: Further options, such as --preset.
notes: readsmith-pileup must be on PATH. The conda environment holds only Node.
