# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith callvariants
description: Call SNPs, insertions and deletions from alignments, at any ploidy.
input:
  - alignments: 'Alignments, as SAM, BAM or CRAM: one file or several.'
  - reference: Reference, as FASTA.
  - primers: Primers of the amplicons, as BED. Optional.
  - forced: Variants to report in any case, as VCF. Optional.
output:
  - vcf: Calls, as VCF.
  - shist: Histogram of scores, as TSV. Optional.
  - zhist: Histogram of zygosity, as TSV. Optional.
  - qhist: Histogram of base qualities, as TSV. Optional.
  - report: Report, as JSON. Optional.
params:
  - extra: >-
      Further options, such as --ploidy, --rarity, --callsub, --calldel, --callins, --keep-failed,
      --nopassdot, --minvarcopies, --usemapq, --useidentity, --usepairing, --usebias, --useedist,
      --homopolymer, --nscan, --minreadmapq, --secondary, --supplementary, --duplicate, --qcfail,
      --usequality, --border, --qtrim, --trimq, --realign, --repadding, --rerows, --contigs,
      --minpos, --maxpos, --sorted, --minreads, --maxreads, --mincov, --maxcov, --minallelefraction,
      --maxallelefraction, --minbalance, --minscore, --maxscore, --minquality, --maxquality,
      --minqualitymax, --minedist, --minedistmax, --minavgmapq, --maxavgmapq, --minmapqmax, --minid,
      --maxid, --minidmax, --minstrandratio, --minpairingrate, --clearfilters.
  - labels: >-
      For a cohort: the sample of each file of alignments, in order. Without them the files are one
      sample.
  - sample: The name of that one sample. Optional.
notes: readsmith-callvariants must be on PATH. The conda environment holds only Node and samtools.
