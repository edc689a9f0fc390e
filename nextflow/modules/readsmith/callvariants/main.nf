// Made by 'npm run generate'. Edit the tool's description or the generator, not this file.

process READSMITH_CALLVARIANTS {
    tag "${meta.id}"
    label 'process_low'

    conda "${moduleDir}/environment.yml"
    container "${workflow.containerEngine in ['singularity', 'apptainer']
        ? "${workflow.launchDir}/readsmith-0.1.0.sif"
        : 'localhost/readsmith:0.1.0'}"

    input:
    // Each file has a folder to itself, so that it can share its name with another, or with an output.
    tuple val(meta), val(labels), path(alignments, stageAs: 'alignments?/*', arity: '1..*')
    tuple val(meta2), path(reference, stageAs: 'reference/*', arity: '1'), path(reference_indexes, stageAs: 'reference/*', arity: '0..*')
    tuple val(meta3), path(primers, stageAs: 'primers?/*', arity: '0..*')
    tuple val(meta4), path(forced, stageAs: 'forced?/*', arity: '0..*')
    val optional_outputs

    output:
    tuple val(meta), path('*.vcf.gz', hidden: true), emit: vcf
    tuple val(meta), path('*.shist.tsv', hidden: true), emit: shist, optional: true
    tuple val(meta), path('*.zhist.tsv', hidden: true), emit: zhist, optional: true
    tuple val(meta), path('*.qhist.tsv', hidden: true), emit: qhist, optional: true
    tuple val(meta), path('*.report.json', hidden: true), emit: report, optional: true
    tuple val("${task.process}"), val('readsmith'), eval('readsmith-callvariants --version'), emit: versions_readsmith, topic: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    checkLabels('labels', labels, alignments)
    if (primers.size() > 1) {
        error("primers: expected one file or none, found ${primers.size()}")
    }
    if (forced.size() > 1) {
        error("forced: expected one file or none, found ${forced.size()}")
    }
    def prefix = task.ext.prefix ?: "${meta.id}"
    def vcf_out = ["${prefix}.vcf.gz"]
    def shist_out = isRequested('shist', optional_outputs) ? ["${prefix}.shist.tsv"] : []
    def zhist_out = isRequested('zhist', optional_outputs) ? ["${prefix}.zhist.tsv"] : []
    def qhist_out = isRequested('qhist', optional_outputs) ? ["${prefix}.qhist.tsv"] : []
    def report_out = isRequested('report', optional_outputs) ? ["${prefix}.report.json"] : []
    """
    readsmith-callvariants \\
        ${fileFlags(['--in'] * alignments.size(), alignments)} \\
        ${labelFlags('--sample', labels ?: [meta.id] * alignments.size())} \\
        ${labels ? '--multisample' : ''} \\
        ${fileFlags(['--ref'], [reference])} \\
        ${fileFlags(['--primers'], primers)} \\
        ${fileFlags(['--vcfin'], forced)} \\
        ${fileFlags(['--vcf'], vcf_out)} \\
        ${fileFlags(['--shist'], shist_out)} \\
        ${fileFlags(['--zhist'], zhist_out)} \\
        ${fileFlags(['--qhist'], qhist_out)} \\
        ${fileFlags(['--report'], report_out)} \\
        --threads ${task.cpus} \\
        ${args}
    """

    stub:
    checkLabels('labels', labels, alignments)
    if (primers.size() > 1) {
        error("primers: expected one file or none, found ${primers.size()}")
    }
    if (forced.size() > 1) {
        error("forced: expected one file or none, found ${forced.size()}")
    }
    def prefix = task.ext.prefix ?: "${meta.id}"
    def vcf_out = ["${prefix}.vcf.gz"]
    def shist_out = isRequested('shist', optional_outputs) ? ["${prefix}.shist.tsv"] : []
    def zhist_out = isRequested('zhist', optional_outputs) ? ["${prefix}.zhist.tsv"] : []
    def qhist_out = isRequested('qhist', optional_outputs) ? ["${prefix}.qhist.tsv"] : []
    def report_out = isRequested('report', optional_outputs) ? ["${prefix}.report.json"] : []
    """
    ${vcf_out.collect { name -> 'gzip < /dev/null > ' + shellPath(name) }.join('; ')}
    ${shist_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${zhist_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${qhist_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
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

def labelFlags(flag, labels) {
    return [labels].flatten().collect { label -> flag + '=' + shellWord(label) }.join(' ')
}

def checkLabels(name, labels, paths) {
    def count = [labels].flatten().size()
    if (!(count in [0, paths.size()])) {
        error("${name}: expected one for each of the ${paths.size()} files or none, found ${count}")
    }
}

def isRequested(name, requests) {
    def known = ['shist', 'zhist', 'qhist', 'report']
    def unknown = [requests].flatten() - known
    if (unknown) {
        error("optional_outputs: expected any of ${known}, found ${unknown}")
    }
    return name in [requests].flatten()
}
