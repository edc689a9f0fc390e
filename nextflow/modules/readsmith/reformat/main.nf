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
    tuple val(meta2), path(reference, stageAs: 'reference/*', arity: '0..*'), path(reference_indexes, stageAs: 'reference/*', arity: '0..*')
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
    tuple val(meta), path('*.ehist.txt', hidden: true), emit: ehist, optional: true
    tuple val(meta), path('*.qahist.txt', hidden: true), emit: qahist, optional: true
    tuple val(meta), path('*.indelhist.txt', hidden: true), emit: indelhist, optional: true
    tuple val(meta), path('*.mhist.txt', hidden: true), emit: mhist, optional: true
    tuple val(meta), path('*.ihist.txt', hidden: true), emit: ihist, optional: true
    tuple val(meta), path('*.idhist.txt', hidden: true), emit: idhist, optional: true
    tuple val(meta), path('*.report.json', hidden: true), emit: report, optional: true
    tuple val("${task.process}"), val('readsmith'), eval('readsmith-reformat --version'), emit: versions_readsmith, topic: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    if (reference.size() > 1) {
        error("reference: expected one file or none, found ${reference.size()}")
    }
    def prefix = task.ext.prefix ?: "${meta.id}"
    def reads_out = mateNames(prefix, 'fastq.gz', reads.size())
    def bhist_out = isRequested('bhist', optional_outputs) ? ["${prefix}.bhist.txt"] : []
    def qhist_out = isRequested('qhist', optional_outputs) ? ["${prefix}.qhist.txt"] : []
    def bqhist_out = isRequested('bqhist', optional_outputs) ? ["${prefix}.bqhist.txt"] : []
    def qchist_out = isRequested('qchist', optional_outputs) ? ["${prefix}.qchist.txt"] : []
    def aqhist_out = isRequested('aqhist', optional_outputs) ? ["${prefix}.aqhist.txt"] : []
    def lhist_out = isRequested('lhist', optional_outputs) ? ["${prefix}.lhist.txt"] : []
    def gchist_out = isRequested('gchist', optional_outputs) ? ["${prefix}.gchist.txt"] : []
    def ehist_out = isRequested('ehist', optional_outputs) ? ["${prefix}.ehist.txt"] : []
    def qahist_out = isRequested('qahist', optional_outputs) ? ["${prefix}.qahist.txt"] : []
    def indelhist_out = isRequested('indelhist', optional_outputs) ? ["${prefix}.indelhist.txt"] : []
    def mhist_out = isRequested('mhist', optional_outputs) ? ["${prefix}.mhist.txt"] : []
    def ihist_out = isRequested('ihist', optional_outputs) ? ["${prefix}.ihist.txt"] : []
    def idhist_out = isRequested('idhist', optional_outputs) ? ["${prefix}.idhist.txt"] : []
    def report_out = isRequested('report', optional_outputs) ? ["${prefix}.report.json"] : []
    """
    readsmith-reformat \\
        ${fileFlags(['--in', '--in2'], reads)} \\
        ${fileFlags(['--ref'], reference)} \\
        ${fileFlags(['--out', '--out2'], literal(reads_out))} \\
        ${fileFlags(['--bhist'], bhist_out)} \\
        ${fileFlags(['--qhist'], qhist_out)} \\
        ${fileFlags(['--bqhist'], bqhist_out)} \\
        ${fileFlags(['--qchist'], qchist_out)} \\
        ${fileFlags(['--aqhist'], aqhist_out)} \\
        ${fileFlags(['--lhist'], lhist_out)} \\
        ${fileFlags(['--gchist'], gchist_out)} \\
        ${fileFlags(['--ehist'], ehist_out)} \\
        ${fileFlags(['--qahist'], qahist_out)} \\
        ${fileFlags(['--indelhist'], indelhist_out)} \\
        ${fileFlags(['--mhist'], mhist_out)} \\
        ${fileFlags(['--ihist'], ihist_out)} \\
        ${fileFlags(['--idhist'], idhist_out)} \\
        ${fileFlags(['--report'], report_out)} \\
        --threads ${task.cpus} \\
        ${args}
    """

    stub:
    if (reference.size() > 1) {
        error("reference: expected one file or none, found ${reference.size()}")
    }
    def prefix = task.ext.prefix ?: "${meta.id}"
    def reads_out = mateNames(prefix, 'fastq.gz', reads.size())
    def bhist_out = isRequested('bhist', optional_outputs) ? ["${prefix}.bhist.txt"] : []
    def qhist_out = isRequested('qhist', optional_outputs) ? ["${prefix}.qhist.txt"] : []
    def bqhist_out = isRequested('bqhist', optional_outputs) ? ["${prefix}.bqhist.txt"] : []
    def qchist_out = isRequested('qchist', optional_outputs) ? ["${prefix}.qchist.txt"] : []
    def aqhist_out = isRequested('aqhist', optional_outputs) ? ["${prefix}.aqhist.txt"] : []
    def lhist_out = isRequested('lhist', optional_outputs) ? ["${prefix}.lhist.txt"] : []
    def gchist_out = isRequested('gchist', optional_outputs) ? ["${prefix}.gchist.txt"] : []
    def ehist_out = isRequested('ehist', optional_outputs) ? ["${prefix}.ehist.txt"] : []
    def qahist_out = isRequested('qahist', optional_outputs) ? ["${prefix}.qahist.txt"] : []
    def indelhist_out = isRequested('indelhist', optional_outputs) ? ["${prefix}.indelhist.txt"] : []
    def mhist_out = isRequested('mhist', optional_outputs) ? ["${prefix}.mhist.txt"] : []
    def ihist_out = isRequested('ihist', optional_outputs) ? ["${prefix}.ihist.txt"] : []
    def idhist_out = isRequested('idhist', optional_outputs) ? ["${prefix}.idhist.txt"] : []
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
    ${ehist_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${qahist_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${indelhist_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${mhist_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${ihist_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${idhist_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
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
    def known = ['bhist', 'qhist', 'bqhist', 'qchist', 'aqhist', 'lhist', 'gchist', 'ehist', 'qahist', 'indelhist', 'mhist', 'ihist', 'idhist', 'report']
    def unknown = [requests].flatten() - known
    if (unknown) {
        error("optional_outputs: expected any of ${known}, found ${unknown}")
    }
    return name in [requests].flatten()
}
