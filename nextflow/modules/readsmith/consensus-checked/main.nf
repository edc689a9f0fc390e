// Made by 'npm run generate'. Edit the tool's description or the generator, not this file.

process READSMITH_CONSENSUS_CHECKED {
    tag "${meta.id}"
    label 'process_low'

    conda "${moduleDir}/environment.yml"
    container "${workflow.containerEngine in ['singularity', 'apptainer']
        ? "${workflow.launchDir}/readsmith-0.1.0.sif"
        : 'localhost/readsmith:0.1.0'}"

    input:
    // Each file has a folder to itself, so that it can share its name with another, or with an output.
    tuple val(meta), path(variants, stageAs: 'variants?/*', arity: '1'), path(basecov, stageAs: 'basecov?/*', arity: '0..*'), path(alignments, stageAs: 'alignments?/*', arity: '0..*')
    tuple val(meta2), path(reference, stageAs: 'reference?/*', arity: '1')
    tuple val(meta3), path(primers, stageAs: 'primers?/*', arity: '0..*')
    val optional_outputs

    output:
    tuple val(meta), path('*.consensus.fasta', hidden: true), emit: consensus
    tuple val(meta), path('*.report.json', hidden: true), emit: report, optional: true
    tuple val("${task.process}"), val('readsmith'), eval('readsmith-consensus --version'), emit: versions_readsmith, topic: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    if (!(basecov.size() in [0, 1])) {
        error("basecov: expected one file or none, found ${basecov.size()}")
    }
    if (!(alignments.size() in [0, 1])) {
        error("alignments: expected one file or none, found ${alignments.size()}")
    }
    if (primers.size() > 1) {
        error("primers: expected one file or none, found ${primers.size()}")
    }
    def prefix = task.ext.prefix ?: "${meta.id}"
    def consensus_out = ["${prefix}.consensus.fasta"]
    def report_out = isRequested('report', optional_outputs) ? ["${prefix}.report.json"] : []
    """
    readsmith-consensus \\
        ${fileFlags(['--vcf'], [variants])} \\
        ${fileFlags(['--basecov'], basecov)} \\
        ${fileFlags(['--in'], [reference])} \\
        ${fileFlags(['--alignments'], alignments)} \\
        ${fileFlags(['--primers'], primers)} \\
        ${fileFlags(['--out'], consensus_out)} \\
        ${fileFlags(['--report'], report_out)} \\
        --threads ${task.cpus} \\
        ${args}
    """

    stub:
    if (!(basecov.size() in [0, 1])) {
        error("basecov: expected one file or none, found ${basecov.size()}")
    }
    if (!(alignments.size() in [0, 1])) {
        error("alignments: expected one file or none, found ${alignments.size()}")
    }
    if (primers.size() > 1) {
        error("primers: expected one file or none, found ${primers.size()}")
    }
    def prefix = task.ext.prefix ?: "${meta.id}"
    def consensus_out = ["${prefix}.consensus.fasta"]
    def report_out = isRequested('report', optional_outputs) ? ["${prefix}.report.json"] : []
    """
    ${consensus_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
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
    def known = ['report']
    def unknown = [requests].flatten() - known
    if (unknown) {
        error("optional_outputs: expected any of ${known}, found ${unknown}")
    }
    return name in [requests].flatten()
}
