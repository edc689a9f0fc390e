# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith pileup
description: Measure the coverage of alignments, by contig, base, bin or region.
input:
  - alignments: Alignments, as SAM, BAM or CRAM.
  - index: 'BAM index, as BAI: one for each file of the first input, in order. Optional.'
  - reference: Reference, as FASTA. Optional.
  - regions: Regions, as BED. Optional.
  - genes: Genes from Prodigal, as FASTA. Optional.
  - primers: Primers of the amplicons, as BED. Optional.
output:
  - covstats: Coverage by contig, as TSV. Optional.
  - hist: Histogram of depths, as TSV. Optional.
  - rpkm: RPKM and FPKM by contig, as TSV. Optional.
  - basecov: Depth by base, as TSV. Optional.
  - bedgraph: Stretches of equal depth, as bedGraph. Optional.
  - bincov: Depth by bin, as TSV. Optional.
  - normcov: Depth in equal parts of each contig, as TSV. Optional.
  - normcovo: Depth in equal parts, over all contigs, as TSV. Optional.
  - regioncov: Coverage by region, as TSV. It goes together with the input regions. Optional.
  - outorf: Coverage by gene, as TSV. It goes together with the input genes. Optional.
  - plot: Plot, as SVG. Optional.
  - report: Report, as JSON. Optional.
params:
  - extra: >-
      Further options, such as --preset, --secondary, --supplementary, --duplicates, --qcfail,
      --exclude-flags, --require-flags, --minmapq, --deletions, --introns, --overlaps, --softclip,
      --border, --qtrim, --trimq, --startcov, --stopcov, --physical, --tlen, --sorted, --addfromref,
      --breadth, --mincov, --twocolumn, --countgc, --stdev, --covwindow, --covwindowavg,
      --covminscaf, --nzo, --delta, --concise, --binsize, --keepshortbins, --normb, --normc,
      --header, --headerpound.
notes: readsmith-pileup must be on PATH. The conda environment holds only Node and samtools.
