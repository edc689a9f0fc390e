// What became of each sample's reads, as lines of a table. `reports` has the map and the JSON report of each task.
def sampleTable(reports) {
    def bySample = reports.groupBy { row -> row[0].sample ?: row[0].id }
    def rows = bySample.keySet().sort().collect { sample ->
        def byTool = bySample[sample].collect { row -> new groovy.json.JsonSlurper().parseText(row[1].text) }.groupBy { report -> report.tool }
        if (!byTool.consensus) {
            error("Sample '${sample}' has no genome, as a job failed")
        }
        def reads = byTool.reformat.sum { report -> report.input.reads }
        def trimmed = byTool.reformat.sum { report -> report.output.reads }
        def aligned = byTool.pileup[0].mappedReads
        def genome = byTool.consensus[0]
        def status = statusOf(reads, trimmed, aligned, genome)
        if (status != 'ok') {
            log.warn("Sample '${sample}': ${status}. Its genome is all N")
        }
        [sample, status, reads, trimmed, aligned, genome.applied, genome.maskedBases]
    }
    def headings = ['sample', 'status', 'reads', 'reads_after_trimming', 'reads_aligned', 'variants_applied', 'bases_masked']
    return ([headings] + rows).collect { cells -> cells.join('\t') }
}

def statusOf(reads, trimmed, aligned, genome) {
    if (reads == 0) {
        return 'no reads'
    }
    if (trimmed == 0) {
        return 'no reads after trimming'
    }
    if (aligned == 0) {
        return 'no aligned reads'
    }
    return genome.maskedBases == genome.referenceBases ? 'too few reads' : 'ok'
}
