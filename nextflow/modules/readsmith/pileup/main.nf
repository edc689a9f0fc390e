// Made by 'npm run generate'. Edit the tool's description or the generator, not this file.

process READSMITH_PILEUP {
    tag "${meta.id}"
    label 'process_low'

    conda "${moduleDir}/environment.yml"
    container "${workflow.containerEngine in ['singularity', 'apptainer']
        ? "${workflow.launchDir}/readsmith-0.1.0.sif"
        : 'localhost/readsmith:0.1.0'}"

    input:
    // Each file has a folder to itself, so that it can share its name with another, or with an output.
    tuple val(meta), path(alignments, stageAs: 'alignments?/*', arity: '1'), path(index, stageAs: 'index?/*', arity: '0..*')
    tuple val(meta2), path(reference, stageAs: 'reference/*', arity: '0..*'), path(reference_indexes, stageAs: 'reference/*', arity: '0..*')
    tuple val(meta3), path(regions, stageAs: 'regions?/*', arity: '0..*')
    tuple val(meta4), path(genes, stageAs: 'genes?/*', arity: '0..*')
    tuple val(meta5), path(primers, stageAs: 'primers?/*', arity: '0..*')
    val optional_outputs

    output:
    tuple val(meta), path('*.covstats.tsv', hidden: true), emit: covstats, optional: true
    tuple val(meta), path('*.covhist.tsv', hidden: true), emit: hist, optional: true
    tuple val(meta), path('*.rpkm.tsv', hidden: true), emit: rpkm, optional: true
    tuple val(meta), path('*.basecov.tsv.gz', hidden: true), emit: basecov, optional: true
    tuple val(meta), path('*.bedgraph.gz', hidden: true), emit: bedgraph, optional: true
    tuple val(meta), path('*.bincov.tsv', hidden: true), emit: bincov, optional: true
    tuple val(meta), path('*.normcov.tsv', hidden: true), emit: normcov, optional: true
    tuple val(meta), path('*.normcovo.tsv', hidden: true), emit: normcovo, optional: true
    tuple val(meta), path('*.regioncov.tsv', hidden: true), emit: regioncov, optional: true
    tuple val(meta), path('*.orfcov.tsv', hidden: true), emit: outorf, optional: true
    tuple val(meta), path('*.coverage.svg', hidden: true), emit: plot, optional: true
    tuple val(meta), path('*.report.json', hidden: true), emit: report, optional: true
    tuple val("${task.process}"), val('readsmith'), eval('readsmith-pileup --version'), emit: versions_readsmith, topic: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    if (!(index.size() in [0, 1])) {
        error("index: expected one file or none, found ${index.size()}")
    }
    if (reference.size() > 1) {
        error("reference: expected one file or none, found ${reference.size()}")
    }
    if (regions.size() > 1) {
        error("regions: expected one file or none, found ${regions.size()}")
    }
    if (genes.size() > 1) {
        error("genes: expected one file or none, found ${genes.size()}")
    }
    if (primers.size() > 1) {
        error("primers: expected one file or none, found ${primers.size()}")
    }
    def prefix = task.ext.prefix ?: "${meta.id}"
    def covstats_out = !isRequested('no_covstats', optional_outputs) ? ["${prefix}.covstats.tsv"] : []
    def hist_out = isRequested('hist', optional_outputs) ? ["${prefix}.covhist.tsv"] : []
    def rpkm_out = isRequested('rpkm', optional_outputs) ? ["${prefix}.rpkm.tsv"] : []
    def basecov_out = isRequested('basecov', optional_outputs) ? ["${prefix}.basecov.tsv.gz"] : []
    def bedgraph_out = isRequested('bedgraph', optional_outputs) ? ["${prefix}.bedgraph.gz"] : []
    def bincov_out = isRequested('bincov', optional_outputs) ? ["${prefix}.bincov.tsv"] : []
    def normcov_out = isRequested('normcov', optional_outputs) ? ["${prefix}.normcov.tsv"] : []
    def normcovo_out = isRequested('normcovo', optional_outputs) ? ["${prefix}.normcovo.tsv"] : []
    def regioncov_out = regions.size() > 0 ? ["${prefix}.regioncov.tsv"] : []
    def outorf_out = genes.size() > 0 ? ["${prefix}.orfcov.tsv"] : []
    def plot_out = isRequested('plot', optional_outputs) ? ["${prefix}.coverage.svg"] : []
    def report_out = isRequested('report', optional_outputs) ? ["${prefix}.report.json"] : []
    """
    readsmith-pileup \\
        ${fileFlags(['--in'], [alignments])} \\
        ${fileFlags(['--index'], index)} \\
        ${fileFlags(['--ref'], reference)} \\
        ${fileFlags(['--regions'], regions)} \\
        ${fileFlags(['--fastaorf'], genes)} \\
        ${fileFlags(['--primers'], primers)} \\
        ${fileFlags(['--out'], covstats_out)} \\
        ${fileFlags(['--hist'], hist_out)} \\
        ${fileFlags(['--rpkm'], rpkm_out)} \\
        ${fileFlags(['--basecov'], basecov_out)} \\
        ${fileFlags(['--bedgraph'], bedgraph_out)} \\
        ${fileFlags(['--bincov'], bincov_out)} \\
        ${fileFlags(['--normcov'], normcov_out)} \\
        ${fileFlags(['--normcovo'], normcovo_out)} \\
        ${fileFlags(['--regioncov'], regioncov_out)} \\
        ${fileFlags(['--outorf'], outorf_out)} \\
        ${fileFlags(['--plot'], plot_out)} \\
        ${fileFlags(['--report'], report_out)} \\
        --threads ${task.cpus} \\
        ${args}
    """

    stub:
    if (!(index.size() in [0, 1])) {
        error("index: expected one file or none, found ${index.size()}")
    }
    if (reference.size() > 1) {
        error("reference: expected one file or none, found ${reference.size()}")
    }
    if (regions.size() > 1) {
        error("regions: expected one file or none, found ${regions.size()}")
    }
    if (genes.size() > 1) {
        error("genes: expected one file or none, found ${genes.size()}")
    }
    if (primers.size() > 1) {
        error("primers: expected one file or none, found ${primers.size()}")
    }
    def prefix = task.ext.prefix ?: "${meta.id}"
    def covstats_out = !isRequested('no_covstats', optional_outputs) ? ["${prefix}.covstats.tsv"] : []
    def hist_out = isRequested('hist', optional_outputs) ? ["${prefix}.covhist.tsv"] : []
    def rpkm_out = isRequested('rpkm', optional_outputs) ? ["${prefix}.rpkm.tsv"] : []
    def basecov_out = isRequested('basecov', optional_outputs) ? ["${prefix}.basecov.tsv.gz"] : []
    def bedgraph_out = isRequested('bedgraph', optional_outputs) ? ["${prefix}.bedgraph.gz"] : []
    def bincov_out = isRequested('bincov', optional_outputs) ? ["${prefix}.bincov.tsv"] : []
    def normcov_out = isRequested('normcov', optional_outputs) ? ["${prefix}.normcov.tsv"] : []
    def normcovo_out = isRequested('normcovo', optional_outputs) ? ["${prefix}.normcovo.tsv"] : []
    def regioncov_out = regions.size() > 0 ? ["${prefix}.regioncov.tsv"] : []
    def outorf_out = genes.size() > 0 ? ["${prefix}.orfcov.tsv"] : []
    def plot_out = isRequested('plot', optional_outputs) ? ["${prefix}.coverage.svg"] : []
    def report_out = isRequested('report', optional_outputs) ? ["${prefix}.report.json"] : []
    """
    ${covstats_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${hist_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${rpkm_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${basecov_out.collect { name -> 'gzip < /dev/null > ' + shellPath(name) }.join('; ')}
    ${bedgraph_out.collect { name -> 'gzip < /dev/null > ' + shellPath(name) }.join('; ')}
    ${bincov_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${normcov_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${normcovo_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${regioncov_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${outorf_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${plot_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${report_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    """
}

def shellWord(value) {
    return "'" + value.toString().replace("'", "'\\''") + "'"
}

// With "./", a name such as "stdout.fastq" is a file like any other.
def shellPath(path) {
    return shellWord('./' + path.toString())
}

def fileFlags(flags, paths) {
    return [flags, paths].transpose().collect { flag, path -> flag + ' ' + shellPath(path) }.join(' ')
}

def isRequested(name, requests) {
    def known = ['hist', 'rpkm', 'basecov', 'bedgraph', 'bincov', 'normcov', 'normcovo', 'plot', 'report', 'no_covstats']
    def unknown = [requests].flatten() - known
    if (unknown) {
        error("optional_outputs: expected any of ${known}, found ${unknown}")
    }
    return name in [requests].flatten()
}
