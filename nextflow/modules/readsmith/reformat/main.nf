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
    tuple val(meta), path('*.report.json', hidden: true), emit: report, optional: true
    tuple val("${task.process}"), val('readsmith'), eval('readsmith-reformat --version'), emit: versions_readsmith, topic: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: "${meta.id}"
    def reads_out = mateNames(prefix, 'fastq.gz', reads.size())
    def report_out = isRequested('report', optional_outputs) ? ["${prefix}.report.json"] : []
    """
    readsmith-reformat \\
        ${fileFlags(['--in', '--in2'], reads)} \\
        ${fileFlags(['--out', '--out2'], literal(reads_out))} \\
        ${fileFlags(['--report'], report_out)} \\
        --threads ${task.cpus} \\
        ${args}
    """

    stub:
    def prefix = task.ext.prefix ?: "${meta.id}"
    def reads_out = mateNames(prefix, 'fastq.gz', reads.size())
    def report_out = isRequested('report', optional_outputs) ? ["${prefix}.report.json"] : []
    """
    ${reads_out.collect { name -> 'gzip < /dev/null > ' + shellPath(name) }.join('; ')}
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
    def known = ['report']
    def unknown = [requests].flatten() - known
    if (unknown) {
        error("optional_outputs: expected any of ${known}, found ${unknown}")
    }
    return name in [requests].flatten()
}
