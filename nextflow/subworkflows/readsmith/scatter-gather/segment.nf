// Made by 'npm run generate'. Edit the tool's description or the generator, not this file.

// Pipes one segment into the command, so that its reads are never on disk.
process READSMITH_SEGMENT {
    tag "${meta.id} ${segment}"
    label 'process_medium'

    conda "${moduleDir}/../../../modules/readsmith/index/environment.yml"
    container "${workflow.containerEngine in ['singularity', 'apptainer']
        ? "${workflow.launchDir}/readsmith-0.1.0.sif"
        : 'localhost/readsmith:0.1.0'}"

    input:
    tuple val(meta), path(reads, stageAs: 'reads?/*', arity: '1..2'), path(index, stageAs: 'index?/*', arity: '1..2'), path(files, stageAs: 'files/*', arity: '0..*'), val(segment), val(segments), val(command), val(ending)

    output:
    tuple val(meta), val(segment), val(segments), path("part.${ending}"), emit: part
    tuple val("${task.process}"), val('readsmith'), eval('readsmith-extract --version'), emit: versions_readsmith, topic: versions

    script:
    def args = task.ext.args ?: ''
    def isInterleaved = reads.size() == 1 && meta.single_end == false
    """
    set -o pipefail
    export SAMPLE=${shellWord(meta.id)} PAIRED=${reads.size() == 2 || isInterleaved} THREADS=${task.cpus}
    readsmith-extract \\
        ${fileFlags(['--in', '--in2'], reads)} \\
        ${fileFlags(['--index', '--index2'], index)} \\
        --segment ${segment} --segments ${segments} ${isInterleaved ? '--interleaved true' : ''} \\
        --threads ${task.cpus} \\
        ${args} \\
        | bash -euo pipefail -c ${shellWord(command)} > part.${ending}
    """

    stub:
    """
    touch part.${ending}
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
