// Made by 'npm run generate'. Edit the tool's description or the generator, not this file.

process READSMITH_DEMUXBYNAME_INDEXED {
    tag "${meta.id}"
    label 'process_low'

    conda "${moduleDir}/environment.yml"
    container "${workflow.containerEngine in ['singularity', 'apptainer']
        ? "${workflow.launchDir}/readsmith-0.1.0.sif"
        : 'localhost/readsmith:0.1.0'}"

    input:
    // Each file has a folder to itself, so that it can share its name with another, or with an output.
    tuple val(meta), path(reads, stageAs: 'reads?/*', arity: '1..2'), path(samplesheet, stageAs: 'samplesheet?/*', arity: '0..*'), path(names_file, stageAs: 'names_file?/*', arity: '0..*'), path(i1, stageAs: 'i1?/*', arity: '0..*'), path(i2, stageAs: 'i2?/*', arity: '0..*'), path(index_sets, stageAs: 'index_sets?/*', arity: '0..*'), val(mode)
    val optional_outputs

    output:
    tuple val(meta), path('*.samples', hidden: true), emit: samples
    tuple val(meta), path('*.unmatched.fastq.gz', hidden: true), emit: unmatched
    tuple val(meta), path('*.stats.tsv', hidden: true), emit: stats
    tuple val(meta), path('*.demux_mqc.json', hidden: true), emit: multiqc, optional: true
    tuple val(meta), path('*.report.json', hidden: true), emit: report, optional: true
    tuple val("${task.process}"), val('readsmith'), eval('readsmith-demuxbyname --version'), emit: versions_readsmith, topic: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    if (samplesheet.size() > 1) {
        error("samplesheet: expected one file or none, found ${samplesheet.size()}")
    }
    if (names_file.size() > 1) {
        error("names_file: expected one file or none, found ${names_file.size()}")
    }
    if (i1.size() > 1) {
        error("i1: expected one file or none, found ${i1.size()}")
    }
    if (i2.size() > 1) {
        error("i2: expected one file or none, found ${i2.size()}")
    }
    if (index_sets.size() > 1) {
        error("index_sets: expected one file or none, found ${index_sets.size()}")
    }
    modeCheck(mode)
    def prefix = task.ext.prefix ?: "${meta.id}"
    def samples_out = ["${prefix}.samples"]
    def unmatched_out = mateNames(prefix, 'unmatched.fastq.gz', reads.size())
    def stats_out = ["${prefix}.stats.tsv"]
    def multiqc_out = isRequested('multiqc', optional_outputs) ? ["${prefix}.demux_mqc.json"] : []
    def report_out = isRequested('report', optional_outputs) ? ["${prefix}.report.json"] : []
    """
    mkdir ${shellPath(samples_out[0])}
    readsmith-demuxbyname \\
        ${fileFlags(['--in', '--in2'], reads)} \\
        ${fileFlags(['--samplesheet'], samplesheet)} \\
        ${fileFlags(['--names'], names_file)} \\
        ${fileFlags(['--i1'], i1)} \\
        ${fileFlags(['--i2'], i2)} \\
        ${fileFlags(['--index-sets'], index_sets)} \\
        ${fileFlags(['--out', '--out2'], samplePatterns(samples_out[0], 'fastq.gz', reads.size()))} \\
        ${fileFlags(['--outu', '--outu2'], literal(unmatched_out))} \\
        ${fileFlags(['--stats'], stats_out)} \\
        ${fileFlags(['--multiqc'], multiqc_out)} \\
        ${fileFlags(['--report'], report_out)} \\
        --keep-empty \\
        ${modeFlags(mode)} \\
        --threads ${task.cpus} \\
        ${args}
    """

    stub:
    if (samplesheet.size() > 1) {
        error("samplesheet: expected one file or none, found ${samplesheet.size()}")
    }
    if (names_file.size() > 1) {
        error("names_file: expected one file or none, found ${names_file.size()}")
    }
    if (i1.size() > 1) {
        error("i1: expected one file or none, found ${i1.size()}")
    }
    if (i2.size() > 1) {
        error("i2: expected one file or none, found ${i2.size()}")
    }
    if (index_sets.size() > 1) {
        error("index_sets: expected one file or none, found ${index_sets.size()}")
    }
    modeCheck(mode)
    def prefix = task.ext.prefix ?: "${meta.id}"
    def samples_out = ["${prefix}.samples"]
    def unmatched_out = mateNames(prefix, 'unmatched.fastq.gz', reads.size())
    def stats_out = ["${prefix}.stats.tsv"]
    def multiqc_out = isRequested('multiqc', optional_outputs) ? ["${prefix}.demux_mqc.json"] : []
    def report_out = isRequested('report', optional_outputs) ? ["${prefix}.report.json"] : []
    """
    mkdir ${shellPath(samples_out[0])}
    ${mateNames(samples_out[0] + '/stub', 'fastq.gz', reads.size()).collect { name -> 'gzip < /dev/null > ' + shellPath(name) }.join('; ')}
    ${unmatched_out.collect { name -> 'gzip < /dev/null > ' + shellPath(name) }.join('; ')}
    ${stats_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
    ${multiqc_out.collect { name -> 'touch ' + shellPath(name) }.join('; ')}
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

// A "%" stands for the sample, in a folder's name too.
def samplePatterns(folder, ending, count) {
    return mateNames(folder.replace('%', '%%') + '/%', ending, count)
}

def modeCheck(values) {
    def ways = [['barcode'], ['delimiter', 'column'], ['suffixMode', 'delimiter'], ['suffixMode', 'length'], ['length'], ['substring'], ['header'], ['chrom']]
    if (!(values instanceof Map) || !ways.any { keys -> keys.toSet() == values.keySet() }) {
        error("mode: expected a map with the keys ${ways.join(' or ')}, found ${values}")
    }
}

def modeFlags(values) {
    def flags = [barcode: '--barcode', delimiter: '--delimiter', column: '--column', suffixMode: '--suffix-mode', length: '--length', substring: '--substring', header: '--header', chrom: '--chrom']
    return values.collect { key, value -> flags[key] + '=' + shellWord(value) }.join(' ')
}

def isRequested(name, requests) {
    def known = ['multiqc', 'report']
    def unknown = [requests].flatten() - known
    if (unknown) {
        error("optional_outputs: expected any of ${known}, found ${unknown}")
    }
    return name in [requests].flatten()
}
