// Made by 'npm run generate'. Edit the tool's description or the generator, not this file.

process READSMITH_TESTFORMAT {
    tag "${meta.id}"
    label 'process_low'

    conda "${moduleDir}/environment.yml"
    container "${workflow.containerEngine in ['singularity', 'apptainer']
        ? "${workflow.launchDir}/readsmith-0.1.0.sif"
        : 'localhost/readsmith:0.1.0'}"

    input:
    // Each file has a folder to itself, so that it can share its name with another, or with an output.
    tuple val(meta), path(reads, stageAs: 'reads?/*', arity: '1..2')
    val optional_outputs

    output:
    tuple val(meta), path('*.testformat.txt', hidden: true), emit: summary
    tuple val(meta), path('*.qhist.tsv', hidden: true), emit: qhist, optional: true
    tuple val(meta), path('*.ihist.tsv', hidden: true), emit: ihist, optional: true
    tuple val(meta), path('*.lhist.tsv', hidden: true), emit: lhist, optional: true
    tuple val(meta), path('*.bhist.tsv', hidden: true), emit: bhist, optional: true
    tuple val(meta), path('*.gchist.tsv', hidden: true), emit: gchist, optional: true
    tuple val(meta), path('*.khist.tsv', hidden: true), emit: khist, optional: true
    tuple val(meta), path('*.zmwhist.tsv', hidden: true), emit: zmwhist, optional: true
    tuple val(meta), path('*.barcodes.tsv', hidden: true), emit: barcodes, optional: true
    tuple val(meta), path('*.junk.txt', hidden: true), emit: junk, optional: true
    tuple val(meta), path('*.report.json', hidden: true), emit: report, optional: true
    tuple val("${task.process}"), val('readsmith'), eval('readsmith-testformat --version'), emit: versions_readsmith, topic: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: "${meta.id}"
    def summary_out = ["${prefix}.testformat.txt"]
    def qhist_out = isRequested('qhist', optional_outputs) ? ["${prefix}.qhist.tsv"] : []
    def ihist_out = isRequested('ihist', optional_outputs) ? ["${prefix}.ihist.tsv"] : []
    def lhist_out = isRequested('lhist', optional_outputs) ? ["${prefix}.lhist.tsv"] : []
    def bhist_out = isRequested('bhist', optional_outputs) ? ["${prefix}.bhist.tsv"] : []
    def gchist_out = isRequested('gchist', optional_outputs) ? ["${prefix}.gchist.tsv"] : []
    def khist_out = isRequested('khist', optional_outputs) ? ["${prefix}.khist.tsv"] : []
    def zmwhist_out = isRequested('zmwhist', optional_outputs) ? ["${prefix}.zmwhist.tsv"] : []
    def barcodes_out = isRequested('barcodes', optional_outputs) ? ["${prefix}.barcodes.tsv"] : []
    def junk_out = isRequested('junk', optional_outputs) ? ["${prefix}.junk.txt"] : []
    def report_out = isRequested('report', optional_outputs) ? ["${prefix}.report.json"] : []
    """
    readsmith-testformat \\
        ${fileFlags(['--in', '--in2'], reads)} \\
        ${fileFlags(['--out'], summary_out)} \\
        ${fileFlags(['--qhist'], qhist_out)} \\
        ${fileFlags(['--ihist'], ihist_out)} \\
        ${fileFlags(['--lhist'], lhist_out)} \\
        ${fileFlags(['--bhist'], bhist_out)} \\
        ${fileFlags(['--gchist'], gchist_out)} \\
        ${fileFlags(['--khist'], khist_out)} \\
        ${fileFlags(['--zmwhist'], zmwhist_out)} \\
        ${fileFlags(['--barcodes'], barcodes_out)} \\
        ${fileFlags(['--junk'], junk_out)} \\
        ${fileFlags(['--report'], report_out)} \\
        --threads ${task.cpus} \\
        ${args}
    """

    stub:
    def prefix = task.ext.prefix ?: "${meta.id}"
    def summary_out = ["${prefix}.testformat.txt"]
    def qhist_out = isRequested('qhist', optional_outputs) ? ["${prefix}.qhist.tsv"] : []
    def ihist_out = isRequested('ihist', optional_outputs) ? ["${prefix}.ihist.tsv"] : []
    def lhist_out = isRequested('lhist', optional_outputs) ? ["${prefix}.lhist.tsv"] : []
    def bhist_out = isRequested('bhist', optional_outputs) ? ["${prefix}.bhist.tsv"] : []
    def gchist_out = isRequested('gchist', optional_outputs) ? ["${prefix}.gchist.tsv"] : []
    def khist_out = isRequested('khist', optional_outputs) ? ["${prefix}.khist.tsv"] : []
    def zmwhist_out = isRequested('zmwhist', optional_outputs) ? ["${prefix}.zmwhist.tsv"] : []
    def barcodes_out = isRequested('barcodes', optional_outputs) ? ["${prefix}.barcodes.tsv"] : []
    def junk_out = isRequested('junk', optional_outputs) ? ["${prefix}.junk.txt"] : []
    def report_out = isRequested('report', optional_outputs) ? ["${prefix}.report.json"] : []
    """
    ${summary_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${qhist_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${ihist_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${lhist_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${bhist_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${gchist_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${khist_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${zmwhist_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${barcodes_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${junk_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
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
    def known = ['qhist', 'ihist', 'lhist', 'bhist', 'gchist', 'khist', 'zmwhist', 'barcodes', 'junk', 'report']
    def unknown = [requests].flatten() - known
    if (unknown) {
        error("optional_outputs: expected any of ${known}, found ${unknown}")
    }
    return name in [requests].flatten()
}
