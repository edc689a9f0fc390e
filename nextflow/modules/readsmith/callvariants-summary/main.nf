// Made by 'npm run generate'. Edit the tool's description or the generator, not this file.

process READSMITH_CALLVARIANTS_SUMMARY {
    tag "${meta.id}"
    label 'process_low'

    conda "${moduleDir}/environment.yml"
    container "${workflow.containerEngine in ['singularity', 'apptainer']
        ? "${workflow.launchDir}/readsmith-0.1.0.sif"
        : 'localhost/readsmith:0.1.0'}"

    input:
    // Each file has a folder to itself, so that it can share its name with another, or with an output.
    tuple val(meta), val(labels), path(coverage, stageAs: 'coverage?/*', arity: '1..*')

    output:
    tuple val(meta), path('*.summary.tsv', hidden: true), emit: summary
    tuple val("${task.process}"), val('readsmith'), eval('readsmith-callvariants-summary --version'), emit: versions_readsmith, topic: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    checkLabels('labels', labels, coverage)
    def prefix = task.ext.prefix ?: "${meta.id}"
    def summary_out = ["${prefix}.summary.tsv"]
    """
    readsmith-callvariants-summary \\
        ${fileFlags(['--coverage'] * coverage.size(), coverage)} \\
        ${labelFlags('--coverage-label', labels)} \\
        ${fileFlags(['--out'], summary_out)} \\
        --threads ${task.cpus} \\
        ${args}
    """

    stub:
    checkLabels('labels', labels, coverage)
    def prefix = task.ext.prefix ?: "${meta.id}"
    def summary_out = ["${prefix}.summary.tsv"]
    """
    ${summary_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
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
