// The tools' warnings as lines of a table, as Nextflow shows nothing of a task that succeeds. `reports` has the map and
// the JSON report of each task.
def warningTable(reports) {
    def rows = reports.collectMany { row ->
        def report = new groovy.json.JsonSlurper().parseText(row[1].text)
        report.warnings.collect { warning -> [row[0].id, report.tool, warning.replaceAll('\\s', ' ')].join('\t') }
    }
    if (rows) {
        log.warn("The tools gave ${rows.size()} ${rows.size() == 1 ? 'warning' : 'warnings'}: see output/warnings.tsv")
    }
    return ['sample\ttool\twarning'] + rows.sort()
}
