// Made by 'npm run generate'. Edit the tool's description or the generator, not this file.

include { READSMITH_DEMUXBYNAME_INDEXED } from '../../../modules/readsmith/demuxbyname-indexed/main'

// Has the module's inputs and outputs, but "samples" has a map and the reads for each sample.
workflow READSMITH_DEMUXBYNAME_INDEXED_SAMPLES {
    take:
    reads
    optional_outputs

    main:
    READSMITH_DEMUXBYNAME_INDEXED(reads.map { row -> withLayout(row) }, optional_outputs)
    samples = READSMITH_DEMUXBYNAME_INDEXED.out.samples.flatMap { meta, folder -> samplesIn(meta, folder) }
    unmatched = READSMITH_DEMUXBYNAME_INDEXED.out.unmatched
    stats = READSMITH_DEMUXBYNAME_INDEXED.out.stats
    multiqc = READSMITH_DEMUXBYNAME_INDEXED.out.multiqc
    report = READSMITH_DEMUXBYNAME_INDEXED.out.report

    emit:
    samples
    unmatched
    stats
    multiqc
    report
}

// File names cannot tell, as a single sample's name may end in "_1".
def withLayout(row) {
    return [row[0] + [single_end: [row[1]].flatten().size() == 1]] + row.drop(1)
}

def samplesIn(meta, folder) {
    def endings = (meta.single_end ? ['.'] : ['_1.', '_2.']).collect { mate -> mate + 'fastq.gz' }
    def names = folder.toFile().list().findAll { name -> name.endsWith(endings[0]) }
    def ids = names.collect { name -> name.dropRight(endings[0].length()) }.sort()
    return ids.collect { id -> [meta + [id: id, pool: meta.id], endings.collect { ending -> folder.resolve(id + ending) }] }
}
