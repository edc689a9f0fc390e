# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_callvariants
description: >-
  Call SNPs, insertions and deletions from alignments, at any ploidy. ext.args: Further options,
  such as --ploidy, --rarity, --callsub, --calldel, --callins, --keep-failed, --nopassdot,
  --minvarcopies, --usemapq, --useidentity, --usepairing, --usebias, --useedist, --homopolymer,
  --nscan, --minreadmapq, --secondary, --supplementary, --duplicate, --qcfail, --usequality,
  --border, --qtrim, --trimq, --realign, --repadding, --rerows, --contigs, --minpos, --maxpos,
  --sorted, --minreads, --maxreads, --mincov, --maxcov, --minallelefraction, --maxallelefraction,
  --minbalance, --minscore, --maxscore, --minquality, --maxquality, --minqualitymax, --minedist,
  --minedistmax, --minavgmapq, --maxavgmapq, --minmapqmax, --minid, --maxid, --minidmax,
  --minstrandratio, --minpairingrate, --clearfilters.
keywords:
  - variant calling
  - snp
  - indel
  - vcf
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
        description: >-
          For a cohort: the sample of each file of alignments, in order. With [] the files are one
          sample, named by meta.id.
    - alignments:
        type: file
        description: 'Alignments, as SAM, BAM or CRAM: one file or several.'
  - - meta2:
        type: map
        description: What is known of the file, or [:].
    - reference:
        type: file
        description: Reference, as FASTA.
    - reference_indexes:
        type: file
        description: Its .fai and .gzi, named after it. [] for none.
  - - meta3:
        type: map
        description: What is known of the file, or [:].
    - primers:
        type: file
        description: Primers of the amplicons, as BED. [] for none.
  - - meta4:
        type: map
        description: What is known of the file, or [:].
    - forced:
        type: file
        description: Variants to report in any case, as VCF. [] for none.
  - optional_outputs:
      type: list
      description: 'The optional outputs to write, or [] for none. Any of: shist, zhist, qhist, report.'
output:
  vcf:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.vcf.gz':
          type: file
          description: Calls, as VCF.
          pattern: '*.vcf.gz'
  shist:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.shist.tsv':
          type: file
          description: Histogram of scores, as TSV.
          pattern: '*.shist.tsv'
  zhist:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.zhist.tsv':
          type: file
          description: Histogram of zygosity, as TSV.
          pattern: '*.zhist.tsv'
  qhist:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.qhist.tsv':
          type: file
          description: Histogram of base qualities, as TSV.
          pattern: '*.qhist.tsv'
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
      - readsmith-callvariants --version:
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
      - readsmith-callvariants --version:
          type: eval
          description: Its version.
