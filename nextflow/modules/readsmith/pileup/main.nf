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
    tuple val(meta), path(alignments, stageAs: 'alignments?/*', arity: '1')

    output:
    tuple val(meta), path('*.covstats.tsv', hidden: true), emit: covstats
    tuple val("${task.process}"), val('readsmith'), eval('readsmith-pileup --version'), emit: versions_readsmith, topic: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: "${meta.id}"
    def covstats_out = ["${prefix}.covstats.tsv"]
    """
    readsmith-pileup \\
        ${fileFlags(['--in'], [alignments])} \\
        ${fileFlags(['--out'], covstats_out)} \\
        --threads ${task.cpus} \\
        ${args}
    """

    stub:
    def prefix = task.ext.prefix ?: "${meta.id}"
    def covstats_out = ["${prefix}.covstats.tsv"]
    """
    ${covstats_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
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
