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
    tuple val(meta), val(labels), path(vcfs, stageAs: 'vcfs?/*', arity: '0..*'), val(coverage_labels), path(coverage, stageAs: 'coverage?/*', arity: '0..*')
    val optional_outputs

    output:
    tuple val(meta), path('*.summary.tsv', hidden: true), emit: summary
    tuple val(meta), path('*.summary.html', hidden: true), emit: html, optional: true
    tuple val(meta), path('*.variants.tsv', hidden: true), emit: variants, optional: true
    tuple val(meta), path('*.summary.json', hidden: true), emit: json, optional: true
    tuple val(meta), path('*.variants_mqc.json', hidden: true), emit: multiqc, optional: true
    tuple val("${task.process}"), val('readsmith'), eval('readsmith-callvariants-summary --version'), emit: versions_readsmith, topic: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    checkLabels('labels', labels, vcfs)
    checkLabels('coverage_labels', coverage_labels, coverage)
    def prefix = task.ext.prefix ?: "${meta.id}"
    def summary_out = ["${prefix}.summary.tsv"]
    def html_out = !isRequested('no_html', optional_outputs) ? ["${prefix}.summary.html"] : []
    def variants_out = isRequested('variants', optional_outputs) ? ["${prefix}.variants.tsv"] : []
    def json_out = isRequested('json', optional_outputs) ? ["${prefix}.summary.json"] : []
    def multiqc_out = isRequested('multiqc', optional_outputs) ? ["${prefix}.variants_mqc.json"] : []
    """
    readsmith-callvariants-summary \\
        ${fileFlags(['--in'] * vcfs.size(), vcfs)} \\
        ${labelFlags('--label', labels)} \\
        ${fileFlags(['--coverage'] * coverage.size(), coverage)} \\
        ${labelFlags('--coverage-label', coverage_labels)} \\
        ${fileFlags(['--out'], summary_out)} \\
        ${fileFlags(['--html'], html_out)} \\
        ${fileFlags(['--variants'], variants_out)} \\
        ${fileFlags(['--json'], json_out)} \\
        ${fileFlags(['--multiqc'], multiqc_out)} \\
        --threads ${task.cpus} \\
        ${args}
    """

    stub:
    checkLabels('labels', labels, vcfs)
    checkLabels('coverage_labels', coverage_labels, coverage)
    def prefix = task.ext.prefix ?: "${meta.id}"
    def summary_out = ["${prefix}.summary.tsv"]
    def html_out = !isRequested('no_html', optional_outputs) ? ["${prefix}.summary.html"] : []
    def variants_out = isRequested('variants', optional_outputs) ? ["${prefix}.variants.tsv"] : []
    def json_out = isRequested('json', optional_outputs) ? ["${prefix}.summary.json"] : []
    def multiqc_out = isRequested('multiqc', optional_outputs) ? ["${prefix}.variants_mqc.json"] : []
    """
    ${summary_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${html_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${variants_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${json_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${multiqc_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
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
    def known = ['variants', 'json', 'multiqc', 'no_html']
    def unknown = [requests].flatten() - known
    if (unknown) {
        error("optional_outputs: expected any of ${known}, found ${unknown}")
    }
    return name in [requests].flatten()
}
