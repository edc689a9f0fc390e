// Made by 'npm run generate'. Edit the tool's description or the generator, not this file.

process READSMITH_REFORMAT {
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
    tuple val(meta), path('*.fastq.gz', hidden: true), emit: reads
    tuple val(meta), path('*.bhist.txt', hidden: true), emit: bhist, optional: true
    tuple val(meta), path('*.qhist.txt', hidden: true), emit: qhist, optional: true
    tuple val(meta), path('*.bqhist.txt', hidden: true), emit: bqhist, optional: true
    tuple val(meta), path('*.qchist.txt', hidden: true), emit: qchist, optional: true
    tuple val(meta), path('*.aqhist.txt', hidden: true), emit: aqhist, optional: true
    tuple val(meta), path('*.lhist.txt', hidden: true), emit: lhist, optional: true
    tuple val(meta), path('*.gchist.txt', hidden: true), emit: gchist, optional: true
    tuple val(meta), path('*.report.json', hidden: true), emit: report, optional: true
    tuple val("${task.process}"), val('readsmith'), eval('readsmith-reformat --version'), emit: versions_readsmith, topic: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: "${meta.id}"
    def reads_out = mateNames(prefix, 'fastq.gz', reads.size())
    def bhist_out = isRequested('bhist', optional_outputs) ? ["${prefix}.bhist.txt"] : []
    def qhist_out = isRequested('qhist', optional_outputs) ? ["${prefix}.qhist.txt"] : []
    def bqhist_out = isRequested('bqhist', optional_outputs) ? ["${prefix}.bqhist.txt"] : []
    def qchist_out = isRequested('qchist', optional_outputs) ? ["${prefix}.qchist.txt"] : []
    def aqhist_out = isRequested('aqhist', optional_outputs) ? ["${prefix}.aqhist.txt"] : []
    def lhist_out = isRequested('lhist', optional_outputs) ? ["${prefix}.lhist.txt"] : []
    def gchist_out = isRequested('gchist', optional_outputs) ? ["${prefix}.gchist.txt"] : []
    def report_out = isRequested('report', optional_outputs) ? ["${prefix}.report.json"] : []
    """
    readsmith-reformat \\
        ${fileFlags(['--in', '--in2'], reads)} \\
        ${fileFlags(['--out', '--out2'], literal(reads_out))} \\
        ${fileFlags(['--bhist'], bhist_out)} \\
        ${fileFlags(['--qhist'], qhist_out)} \\
        ${fileFlags(['--bqhist'], bqhist_out)} \\
        ${fileFlags(['--qchist'], qchist_out)} \\
        ${fileFlags(['--aqhist'], aqhist_out)} \\
        ${fileFlags(['--lhist'], lhist_out)} \\
        ${fileFlags(['--gchist'], gchist_out)} \\
        ${fileFlags(['--report'], report_out)} \\
        --threads ${task.cpus} \\
        ${args}
    """

    stub:
    def prefix = task.ext.prefix ?: "${meta.id}"
    def reads_out = mateNames(prefix, 'fastq.gz', reads.size())
    def bhist_out = isRequested('bhist', optional_outputs) ? ["${prefix}.bhist.txt"] : []
    def qhist_out = isRequested('qhist', optional_outputs) ? ["${prefix}.qhist.txt"] : []
    def bqhist_out = isRequested('bqhist', optional_outputs) ? ["${prefix}.bqhist.txt"] : []
    def qchist_out = isRequested('qchist', optional_outputs) ? ["${prefix}.qchist.txt"] : []
    def aqhist_out = isRequested('aqhist', optional_outputs) ? ["${prefix}.aqhist.txt"] : []
    def lhist_out = isRequested('lhist', optional_outputs) ? ["${prefix}.lhist.txt"] : []
    def gchist_out = isRequested('gchist', optional_outputs) ? ["${prefix}.gchist.txt"] : []
    def report_out = isRequested('report', optional_outputs) ? ["${prefix}.report.json"] : []
    """
    ${reads_out.collect { name -> 'gzip < /dev/null > ' + shellPath(name) }.join('; ')}
    ${bhist_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${qhist_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${bqhist_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${qchist_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${aqhist_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${lhist_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${gchist_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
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

def mateNames(prefix, ending, count) {
    return (count == 2 ? ['_1.', '_2.'] : ['.']).collect { mate -> "${prefix}${mate}${ending}" }
}

// The tool expands "#" and "%" in these names unless they are doubled.
def literal(names) {
    return names.collect { name -> name.replace('#', '##').replace('%', '%%') }
}

def isRequested(name, requests) {
    def known = ['bhist', 'qhist', 'bqhist', 'qchist', 'aqhist', 'lhist', 'gchist', 'report']
    def unknown = [requests].flatten() - known
    if (unknown) {
        error("optional_outputs: expected any of ${known}, found ${unknown}")
    }
    return name in [requests].flatten()
}
