# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
class: GalaxyWorkflow
label: readsmith batch
doc: From the alignments of small haploid genomes to each sample's variants and consensus, and a report on them all.
license: MIT
inputs:
  Alignments:
    type: collection
    collection_type: list
    format:
      - sam
      - bam
      - unsorted.bam
      - qname_sorted.bam
      - cram
    doc: An element for each sample, with its primers unclipped. The identifiers name the samples.
  Reference:
    type: data
    format:
      - fasta
      - fasta.gz
    doc: The genome that the reads were aligned to.
  Primers:
    type: data
    format:
      - bed
    optional: true
    doc: The primers of the amplicons. Without them, the bases of primers hide variants.
  Border:
    type: int
    default: 5
    doc: Bases left out at each end of a read.
  Lowest depth:
    type: int
    default: 5
    min: 1
    doc: The lowest depth of a call. A base below it is N.
  Lowest allele fraction:
    type: float
    default: 0.6
    doc: The lowest share of reads with the allele.
  Lowest mean distance:
    type: float
    default: 16
    doc: The allele's mean distance from the ends of its reads must reach this.
  Lowest best distance:
    type: int
    default: 30
    doc: In at least one read, the allele must be this far from the ends.
outputs:
  Depths:
    outputSource: pileup/out_basecov
  Variants:
    outputSource: call_sample/out_vcf
  Variants of all samples:
    outputSource: call_all/out_vcf
  Genomes:
    outputSource: consensus/out_consensus
  Variants as GFF3:
    outputSource: vcf2gff/out_features
  Coverage summary:
    outputSource: summarise_coverage/out_summary
  Variant summary:
    outputSource: summarise_variants/out_summary
  Table of variants:
    outputSource: summarise_variants/out_variants
  Counts for MultiQC:
    outputSource: summarise_variants/out_multiqc
  Report:
    outputSource: summarise_variants/out_html
steps:
  pileup:
    doc: Depth is counted as callvariants counts it.
    tool_id: readsmith_pileup
    tool_version: 0.1.0+galaxy0
    in:
      alignments: Alignments
      reference: Reference
      primers: Primers
      bases|border: Border
    out:
      out_basecov:
        rename: Depths
    state:
      regions: null
      genes: null
      write_covstats: false
      extra_outputs:
        - basecov
      preset: bbtools
      breadth: null
      records:
        minmapq: 4
        secondary: 'false'
        supplementary: 'false'
        duplicates: 'false'
        qcfail: 'false'
        exclude_flags: null
        require_flags: null
      bases:
        deletions: unset
        introns: 'false'
        overlaps: once
        softclip: false
        qtrim: right
        trimq: 10
        startcov: false
        stopcov: false
        physical: false
        tlen: false
      tables:
        mincov: 1
        nzo: false
        covminscaf: 0
        twocolumn: false
        countgc: true
        stdev: true
        covwindow: 0
        covwindowavg: 5
        delta: false
        concise: false
        binsize: 1000
        keepshortbins: true
        normb: 100
        normc: false
        header: true
        headerpound: true
      advanced:
        sorted: unset
        addfromref: true
  call_sample:
    doc: An amplicon's reads may all cover a site from one strand, so strand bias does not count against a call.
    tool_id: readsmith_callvariants
    tool_version: 0.1.0+galaxy0
    in:
      alignments|file: Alignments
      reference: Reference
      primers: Primers
      minallelefraction: Lowest allele fraction
      reads|border: Border
      filters|mincov: Lowest depth
      filters|minedist: Lowest mean distance
      more_filters|minedistmax: Lowest best distance
    out:
      out_vcf:
        rename: Variants
    state:
      forced: null
      extra_outputs: null
      ploidy: null
      rarity: 1
      calls:
        callsub: true
        callins: true
        calldel: true
        keep_failed: false
        nopassdot: false
        minvarcopies: 0
      reads:
        minreadmapq: null
        duplicate: false
        secondary: false
        supplementary: false
        qcfail: false
        qtrim: right
        trimq: 10
        contigs: null
        minpos: null
        maxpos: null
      filters:
        clearfilters: false
        minreads: null
        maxcov: null
        minbalance: null
        minscore: null
        minquality: null
        minavgmapq: null
        minid: null
        minstrandratio: 0
        minpairingrate: null
      more_filters:
        minqualitymax: null
        minmapqmax: null
        minidmax: null
        maxreads: null
        maxallelefraction: null
        maxscore: null
        maxquality: null
        maxavgmapq: null
        maxid: null
      model:
        usequality: true
        usemapq: true
        useidentity: true
        usepairing: true
        usebias: false
        useedist: true
        homopolymer: true
        nscan: true
      advanced:
        realign: true
        repadding: 100
        rerows: 602
        sorted: unset
      alignments:
        grouping: single
  call_all:
    doc: Every sample at every site, with the settings of call_sample.
    tool_id: readsmith_callvariants
    tool_version: 0.1.0+galaxy0
    in:
      alignments|files: Alignments
      reference: Reference
      primers: Primers
      minallelefraction: Lowest allele fraction
      reads|border: Border
      filters|mincov: Lowest depth
      filters|minedist: Lowest mean distance
      more_filters|minedistmax: Lowest best distance
    out:
      out_vcf:
        rename: Variants of all samples
    state:
      forced: null
      extra_outputs: null
      ploidy: null
      rarity: 1
      calls:
        callsub: true
        callins: true
        calldel: true
        keep_failed: false
        nopassdot: false
        minvarcopies: 0
      reads:
        minreadmapq: null
        duplicate: false
        secondary: false
        supplementary: false
        qcfail: false
        qtrim: right
        trimq: 10
        contigs: null
        minpos: null
        maxpos: null
      filters:
        clearfilters: false
        minreads: null
        maxcov: null
        minbalance: null
        minscore: null
        minquality: null
        minavgmapq: null
        minid: null
        minstrandratio: 0
        minpairingrate: null
      more_filters:
        minqualitymax: null
        minmapqmax: null
        minidmax: null
        maxreads: null
        maxallelefraction: null
        maxscore: null
        maxquality: null
        maxavgmapq: null
        maxid: null
      model:
        usequality: true
        usemapq: true
        useidentity: true
        usepairing: true
        usebias: false
        useedist: true
        homopolymer: true
        nscan: true
      advanced:
        realign: true
        repadding: 100
        rerows: 602
        sorted: unset
      alignments:
        grouping: cohort
  consensus:
    doc: Every base is checked against the reads that the caller used.
    tool_id: readsmith_consensus
    tool_version: 0.1.0+galaxy0
    in:
      variants: call_sample/out_vcf
      alignments: Alignments
      primers: Primers
      reference: Reference
      mincov: Lowest depth
    out:
      out_consensus:
        rename: Genomes
    state:
      basecov: null
      extra_outputs: null
      sample: null
      minallelefraction: null
      iupac: false
      pass_only: false
      mask_missing: false
      mask_failed: false
      mask_minor: false
      name: null
      advanced:
        delimiter: '|'
        iupac_fraction: 0.2
        maxindel: null
        noframeshifts: false
        fastawrap: 60
      name_from_input: true
  vcf2gff:
    tool_id: readsmith_vcf2gff
    tool_version: 0.1.0+galaxy0
    in:
      variants: call_sample/out_vcf
    out:
      out_features:
        rename: Variants as GFF3
    state:
      extra_outputs: null
      types: so
      info: null
      advanced:
        reference_blocks: false
        source: .
        id_prefix: variant
        sequence_regions: true
  summarise_coverage:
    tool_id: readsmith_callvariants_summary
    tool_version: 0.1.0+galaxy0
    in:
      coverage: pileup/out_basecov
    out:
      out_summary:
        rename: Coverage summary
    state:
      vcfs: null
      write_html: false
      extra_outputs: null
      pass_only: false
      title: Variant summary
      cells: genotype
      coverage_options:
        reflen: null
        coverage_form: auto
  summarise_variants:
    tool_id: readsmith_callvariants_summary
    tool_version: 0.1.0+galaxy0
    in:
      vcfs: call_all/out_vcf
      coverage: pileup/out_basecov
    out:
      out_summary:
        rename: Variant summary
      out_variants:
        rename: Table of variants
      out_multiqc:
        rename: Counts for MultiQC
      out_html:
        rename: Report
    state:
      write_html: true
      extra_outputs:
        - variants
        - multiqc
      pass_only: false
      title: Variant summary
      cells: genotype
      coverage_options:
        reflen: null
        coverage_form: auto
