# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_pileup
description: >-
  Measure the coverage of alignments, by contig, base, bin or region. ext.args: Further options,
  such as --preset, --secondary, --supplementary, --duplicates, --qcfail, --exclude-flags,
  --require-flags, --minmapq, --deletions, --introns, --overlaps, --softclip, --border, --qtrim,
  --trimq, --startcov, --stopcov, --physical, --tlen, --sorted, --addfromref, --breadth, --mincov,
  --twocolumn, --countgc, --stdev, --covwindow, --covwindowavg, --covminscaf, --nzo, --delta,
  --concise, --binsize, --keepshortbins, --normb, --normc, --header, --headerpound.
keywords:
  - coverage
  - depth
  - bam
  - alignment
tools:
  - readsmith:
      description: Fast, careful sequencing tools for Galaxy, Nextflow and Snakemake pipelines
      licence:
        - MIT
input:
  - - meta:
        type: map
        description: What is known of the sample, such as [ id:'sample1' ].
    - alignments:
        type: file
        description: Alignments, as SAM, BAM or CRAM.
    - index:
        type: file
        description: 'BAM index, as BAI: one for each file of the first input, in order. [] for none.'
  - - meta2:
        type: map
        description: What is known of the file, or [:].
    - reference:
        type: file
        description: Reference, as FASTA. [] for none.
    - reference_indexes:
        type: file
        description: Its .fai and .gzi, named after it. [] for none.
  - - meta3:
        type: map
        description: What is known of the file, or [:].
    - regions:
        type: file
        description: Regions, as BED. [] for none.
  - - meta4:
        type: map
        description: What is known of the file, or [:].
    - genes:
        type: file
        description: Genes from Prodigal, as FASTA. [] for none.
  - - meta5:
        type: map
        description: What is known of the file, or [:].
    - primers:
        type: file
        description: Primers of the amplicons, as BED. [] for none.
  - optional_outputs:
      type: list
      description: >-
        The optional outputs to write, or [] for none. Any of: hist, rpkm, basecov, bedgraph,
        bincov, normcov, normcovo, plot, report, no_covstats. covstats is written unless no_covstats
        is listed.
output:
  covstats:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.covstats.tsv':
          type: file
          description: Coverage by contig, as TSV.
          pattern: '*.covstats.tsv'
  hist:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.covhist.tsv':
          type: file
          description: Histogram of depths, as TSV.
          pattern: '*.covhist.tsv'
  rpkm:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.rpkm.tsv':
          type: file
          description: RPKM and FPKM by contig, as TSV.
          pattern: '*.rpkm.tsv'
  basecov:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.basecov.tsv.gz':
          type: file
          description: Depth by base, as TSV.
          pattern: '*.basecov.tsv.gz'
  bedgraph:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.bedgraph.gz':
          type: file
          description: Stretches of equal depth, as bedGraph.
          pattern: '*.bedgraph.gz'
  bincov:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.bincov.tsv':
          type: file
          description: Depth by bin, as TSV.
          pattern: '*.bincov.tsv'
  normcov:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.normcov.tsv':
          type: file
          description: Depth in equal parts of each contig, as TSV.
          pattern: '*.normcov.tsv'
  normcovo:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.normcovo.tsv':
          type: file
          description: Depth in equal parts, over all contigs, as TSV.
          pattern: '*.normcovo.tsv'
  regioncov:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.regioncov.tsv':
          type: file
          description: Coverage by region, as TSV. It goes together with the input regions.
          pattern: '*.regioncov.tsv'
  outorf:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.orfcov.tsv':
          type: file
          description: Coverage by gene, as TSV. It goes together with the input genes.
          pattern: '*.orfcov.tsv'
  plot:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.coverage.svg':
          type: file
          description: Plot, as SVG.
          pattern: '*.coverage.svg'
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
      - readsmith-pileup --version:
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
      - readsmith-pileup --version:
          type: eval
          description: Its version.
