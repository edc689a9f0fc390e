// Splits a pool by its sample sheet, and joins the samples again with each read labelled.
include { refuseStrayWords } from '../check-parameters'
include { READSMITH_DEMUXBYNAME_SAMPLES } from '../subworkflows/readsmith/demuxbyname/main'
include { READSMITH_MUXBYNAME } from '../modules/readsmith/muxbyname/main'

workflow {
    refuseStrayWords(args)
    def pools = channel
        .fromFilePairs(params.reads, size: -1, checkIfExists: true)
        .map { id, reads -> [[id: id], reads, file(params.samplesheet), [], [barcode: true]] }
    READSMITH_DEMUXBYNAME_SAMPLES(pools, ['multiqc'])

    // Steps for each sample go here.
    def samples = READSMITH_DEMUXBYNAME_SAMPLES.out.samples
    samples.view { meta, reads -> "${meta.pool}: ${meta.id} is in ${reads.collect { path -> path.name }.join(' and ')}" }

    def all = samples
        .toSortedList { a, b -> a[0].id <=> b[0].id }
        .map { rows -> [[id: 'joined'], rows.collect { row -> row[0].id }, rows.collectMany { row -> row[1] }] }
    READSMITH_MUXBYNAME(all, [])
}
