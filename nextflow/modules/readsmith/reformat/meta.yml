# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_reformat
description: >-
  Convert, trim, filter and sample reads. ext.args: Further options, such as --interleaved,
  --keep-tags, --qin, --qout, --qtrim, --trimq, --force-trim-left, --force-trim-right,
  --force-trim-right2, --min-length, --max-length, --min-avg-quality, --max-ns, --min-gc, --max-gc,
  --chastity-filter, --require-both-bad, --sample-rate, --sample-seed, --sample-reads-target,
  --sample-bases-target, --trim-read-description, --rcomp, --to-upper-case, --iupac-to-n,
  --change-quality, --gc-bins, --max-hist-len, --hist-layout, --k, --cardinality, --mappedonly,
  --unmappedonly, --pairedonly, --minmapq, --requiredbits, --filterbits, --subfilter, --indelfilter,
  --editfilter, --idfilter, --clipfilter.
keywords:
  - fastq
  - trimming
  - filtering
  - subsampling
tools:
  - readsmith:
      description: Fast, careful sequencing tools for Galaxy, Nextflow and Snakemake pipelines
      licence:
        - MIT
input:
  - - meta:
        type: map
        description: What is known of the sample, such as [ id:'sample1' ].
    - reads:
        type: file
        description: 'Reads, as FASTQ: one file, or the two files of mates in order.'
  - - meta2:
        type: map
        description: What is known of the file, or [:].
    - reference:
        type: file
        description: Reference of the alignments, as FASTA. [] for none.
    - reference_indexes:
        type: file
        description: Its .fai and .gzi, named after it. [] for none.
  - optional_outputs:
      type: list
      description: >-
        The optional outputs to write, or [] for none. Any of: bhist, qhist, bqhist, qchist, aqhist,
        lhist, gchist, ehist, qahist, indelhist, mhist, ihist, idhist, report.
output:
  reads:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.fastq.gz':
          type: file
          description: 'Reformatted reads, as FASTQ: one file, or the two files of mates in order.'
          pattern: '*.fastq.gz'
  bhist:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.bhist.txt':
          type: file
          description: Bases by position, as TSV.
          pattern: '*.bhist.txt'
  qhist:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.qhist.txt':
          type: file
          description: Mean quality by position, as TSV.
          pattern: '*.qhist.txt'
  bqhist:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.bqhist.txt':
          type: file
          description: Quartiles of quality by position, as TSV.
          pattern: '*.bqhist.txt'
  qchist:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.qchist.txt':
          type: file
          description: Bases by quality, as TSV.
          pattern: '*.qchist.txt'
  aqhist:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.aqhist.txt':
          type: file
          description: Reads by average quality, as TSV.
          pattern: '*.aqhist.txt'
  lhist:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.lhist.txt':
          type: file
          description: Reads by length, as TSV.
          pattern: '*.lhist.txt'
  gchist:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.gchist.txt':
          type: file
          description: Reads by GC content, as TSV.
          pattern: '*.gchist.txt'
  ehist:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.ehist.txt':
          type: file
          description: Alignments by substitutions, as TSV.
          pattern: '*.ehist.txt'
  qahist:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.qahist.txt':
          type: file
          description: Observed errors by quality, as TSV.
          pattern: '*.qahist.txt'
  indelhist:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.indelhist.txt':
          type: file
          description: Indels by length, as TSV.
          pattern: '*.indelhist.txt'
  mhist:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.mhist.txt':
          type: file
          description: Matches and errors by position, as TSV.
          pattern: '*.mhist.txt'
  ihist:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.ihist.txt':
          type: file
          description: Pairs by insert size, as TSV.
          pattern: '*.ihist.txt'
  idhist:
    - - meta:
          type: map
          description: What is known of the sample, such as [ id:'sample1' ].
      - '*.idhist.txt':
          type: file
          description: Alignments by identity, as TSV.
          pattern: '*.idhist.txt'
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
      - readsmith-reformat --version:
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
      - readsmith-reformat --version:
          type: eval
          description: Its version.
