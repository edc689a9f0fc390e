// The pipeline's parameters and sheets, checked before any job starts.
include { checkParameterNames } from '../check-parameters'
include { readSheet ; refuse } from './sheet'

// Each of `units` is a map and the one or two files of a lane, or of the multiplexed run.
def checkedInputs(given) {
    def paths = ['input', 'reads', 'barcodes', 'reference', 'primers', 'outdir']
    checkParameterNames(given, paths + ['qin', 'hdist', 'trimq', 'minlength', 'aligner_args', 'border', 'mincov', 'maf', 'minedist', 'minedistmax'])
    if (given.input ? (given.reads || given.barcodes) : !(given.reads && given.barcodes)) {
        error("Give --input with a sheet of FASTQ files, or else --reads 'run_R{1,2}.fastq.gz' with --barcodes")
    }
    if (!given.reference) {
        error('Give the reference, as FASTA, with --reference')
    }
    ['hdist', 'minlength', 'border', 'minedistmax'].each { name -> checkValue(given, name, '[0-9]+', 'a whole number') }
    // At 0 nothing is masked, and a sample without reads would get the reference as its genome.
    checkValue(given, 'mincov', '[1-9][0-9]*', 'a whole number from 1')
    ['trimq', 'minedist'].each { name -> checkValue(given, name, '[0-9]+(\\.[0-9]+)?', 'a number') }
    checkValue(given, 'maf', '0|0?\\.[0-9]+|1(\\.0+)?', 'a number from 0 to 1')
    checkValue(given, 'qin', '[a-z0-9.+-]+', 'a quality encoding')
    if (!given.primers) {
        log.warn('No --primers were given. In amplicon reads, the bases of primers hide variants')
    }
    return [
        reference: existingFile(given, 'reference'),
        primers: given.primers ? existingFile(given, 'primers') : [],
        barcodes: given.barcodes ? checkedBarcodes(existingFile(given, 'barcodes')) : null,
        units: given.input ? lanesIn(existingFile(given, 'input')) : [[[id: 'run'], runFiles(given.reads.toString())]],
    ]
}

def checkValue(given, name, pattern, kind) {
    if (!given[name].toString().matches(pattern)) {
        error("--${name}: expected ${kind}, found '${given[name]}'")
    }
}

def existingFile(given, name) {
    def path = file(given[name].toString(), glob: false)
    if (!path.exists() || path.isDirectory()) {
        error("--${name}: there is no file ${path}")
    }
    return path
}

def runFiles(pattern) {
    def paths = files(pattern).findAll { path -> path.exists() }.sort()
    def wanted = pattern.contains('{') ? [2] : [1, 2]
    if (!(paths.size() in wanted)) {
        error("--reads: expected one file or two mates, found ${paths.size()} for ${pattern}")
    }
    if (paths.size() == 2 && targetOf(paths[0]) == targetOf(paths[1])) {
        error("--reads: expected two mates, found ${targetOf(paths[0])} twice")
    }
    return paths
}

// Two links may lead to one file.
def targetOf(path) {
    return path.scheme == 'file' ? path.toRealPath() : path
}

def lanesIn(sheet) {
    def rows = readSheet(
        sheet,
        [fastq_1: ['fastq1', 'fastq', 'r1', 'read1']],
        [fastq_2: ['fastq2', 'r2', 'read2']],
    )
    def linesOfFiles = [:]
    return rows.collect { row ->
        // Under a mistyped heading, half of the reads would be left out.
        row.others.findAll { cell -> cell.matches('(?i).*\\.f(ast)?q(\\.\\w+)?') }.each { cell ->
            refuse(sheet, row.line, "expected reads only under fastq_1 and fastq_2, found '${cell}' in another column")
        }
        def reads = [row.fastq_1, row.fastq_2].findAll().collect { cell -> readsAt(sheet, row.line, cell) }
        reads.each { path ->
            def target = targetOf(path)
            if (linesOfFiles[target]) {
                refuse(sheet, row.line, "${path} is also on line ${linesOfFiles[target]}, so its reads would count twice")
            }
            linesOfFiles[target] = row.line
        }
        def own = rows.findAll { other -> other.sample == row.sample }
        def lane = own.indexOf(row) + 1
        def id = own.size() == 1 ? row.sample : "${row.sample} (${lane})".toString()
        [[id: id, sample: row.sample, lane: lane, lanes: own.size()], reads]
    }
}

// A relative path starts from the sheet's folder.
def readsAt(sheet, line, cell) {
    def path = cell.contains('://') ? file(cell, glob: false) : sheet.parent.resolve(cell).normalize()
    if (!path.exists() || path.isDirectory()) {
        refuse(sheet, line, "there is no file ${path}")
    }
    return path
}

// demuxbyname reads the sheet itself. These are the faults that would stop it only after the whole run was converted.
def checkedBarcodes(sheet) {
    def samplesOfBarcodes = [:]
    def i7 = ['index', 'index1', 'i7', 'i7index', 'index1i7', 'indexi7', 'i7sequence', 'barcode', 'barcode1', 'barcodesequence', 'indexsequence', 'sequence', 'key']
    def i5 = ['index2', 'i5', 'i5index', 'index2i5', 'indexi5', 'i5sequence', 'barcode2']
    readSheet(sheet, [index: i7], [index2: i5]).each { row ->
        def barcode = [row.index, row.index2].findAll().join('+').toUpperCase().replace('-', '+')
        if (!barcode.matches('[ACGTN]+(\\+[ACGTN]+)?')) {
            refuse(sheet, row.line, "expected a barcode of A, C, G, T and N, found '${barcode}'")
        }
        if (samplesOfBarcodes.get(barcode, row.sample) != row.sample) {
            refuse(sheet, row.line, "'${row.sample}' has the barcode of '${samplesOfBarcodes[barcode]}', ${barcode}")
        }
    }
    return sheet
}
