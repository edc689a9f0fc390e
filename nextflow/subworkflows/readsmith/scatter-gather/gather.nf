// Made by 'npm run generate'. Edit the tool's description or the generator, not this file.

// Gives the merging command the parts of one sample, in the order of their segments.
process READSMITH_GATHER {
    tag "${meta.id}"
    label 'process_low'

    conda "${moduleDir}/../../../modules/readsmith/index/environment.yml"
    container "${workflow.containerEngine in ['singularity', 'apptainer']
        ? "${workflow.launchDir}/readsmith-0.1.0.sif"
        : 'localhost/readsmith:0.1.0'}"

    input:
    tuple val(meta), path(parts, stageAs: 'parts?/*', arity: '1..*'), val(merge), val(ending)

    output:
    tuple val(meta), path("${task.ext.prefix ?: meta.id}.${ending}", glob: false), emit: merged

    script:
    def merged = shellPath("${task.ext.prefix ?: meta.id}.${ending}")
    """
    set -o pipefail
    export SAMPLE=${shellWord(meta.id)} THREADS=${task.cpus}
    ${merge} ${parts.collect { part -> shellPath(part) }.join(' ')} > ${merged}
    """

    stub:
    def merged = shellPath("${task.ext.prefix ?: meta.id}.${ending}")
    """
    ${ending.endsWith('.gz') ? 'gzip < /dev/null >' : 'touch'} ${merged}
    """
}

def shellWord(value) {
    return "'" + value.toString().replace("'", "'\\''") + "'"
}

// With "./", a name such as "stdout.fastq" is a file like any other.
def shellPath(path) {
    return shellWord('./' + path.toString())
}
