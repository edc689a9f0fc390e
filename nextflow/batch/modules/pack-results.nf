// Gives the results the names of BBTools' pipeline, as plain text, and makes an archive of them.
process PACK_RESULTS {
    label 'process_single'

    input:
    tuple val(names), path(results, stageAs: 'results?/*', arity: '1..*')
    val sample_table
    val warning_table

    output:
    path 'output/*', emit: results
    path 'results.tar', emit: archive

    script:
    // The sheet's reader allows no quotation mark in a name.
    def copies = [results, names].transpose().collect { path, name -> "gzip -cdf '${path.toString()}' > 'output/${name}'" }
    """
    mkdir output
    ${copies.join('\n    ')}
    printf '%s\\n' ${shellWords(sample_table)} > output/samples.tsv
    printf '%s\\n' ${shellWords(warning_table)} > output/warnings.tsv
    tar -cf results.tar output
    """
}

def shellWords(lines) {
    return lines.collect { line -> "'" + line.replace("'", "'\\''") + "'" }.join(' ')
}
