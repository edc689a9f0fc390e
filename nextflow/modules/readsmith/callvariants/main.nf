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
    tuple val(meta), path(alignments, stageAs: 'alignments?/*', arity: '1')
    tuple val(meta2), path(reference, stageAs: 'reference/*', arity: '1'), path(reference_indexes, stageAs: 'reference/*', arity: '0..*')

    output:
    tuple val(meta), path('*.vcf.gz', hidden: true), emit: vcf
    tuple val("${task.process}"), val('readsmith'), eval('readsmith-callvariants --version'), emit: versions_readsmith, topic: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    def prefix = task.ext.prefix ?: "${meta.id}"
    def vcf_out = ["${prefix}.vcf.gz"]
    """
    readsmith-callvariants \\
        ${fileFlags(['--in'], [alignments])} \\
        ${fileFlags(['--ref'], [reference])} \\
        ${fileFlags(['--vcf'], vcf_out)} \\
        --threads ${task.cpus} \\
        ${args}
    """

    stub:
    def prefix = task.ext.prefix ?: "${meta.id}"
    def vcf_out = ["${prefix}.vcf.gz"]
    """
    ${vcf_out.collect { name -> 'gzip < /dev/null > ' + shellPath(name) }.join('; ')}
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
