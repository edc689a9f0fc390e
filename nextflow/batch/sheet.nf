// Reads a sheet of samples as people type it, or save it from a spreadsheet. It is not left to a tool, since it must
// run before any job, on a machine that may have only Nextflow.

// Gives a map for each row, with `line`, `sample`, the columns, and the `others` of its cells. `required` and
// `optional` list each column's headings, in lower case and without punctuation.
def readSheet(sheet, required, optional) {
    def needed = [sample: ['sampleid', 'samplename', 'sample', 'name', 'id']] + required
    def lines = textOf(sheet).split('\r\n|\r|\n').toList()
    def header = findHeader(lines, needed)
    if (!header) {
        error("${sheet}: expected a row with the headings ${needed.keySet().join(' and ')}, found none")
    }
    def places = (needed + optional).collectEntries { column, headings -> [column, placeOf(headings, header.cells)] }
    // In Illumina's sheets, a line such as [Cloud_Data] starts the next section.
    def body = lines.drop(header.line).takeWhile { text -> !text.matches('\\s*\\[\\w+\\][\\s,;]*') }
    def rows = body.withIndex().collectMany { text, index ->
        def line = header.line + index + 1
        def cells = cellsOf(text, header.separator)
        if (cells == null) {
            refuse(sheet, line, 'expected quotation marks around a whole cell')
        }
        if (!cells.any() || cells[0].startsWith('#') && !cells.drop(1).any()) {
            return []
        }
        cells.eachWithIndex { cell, place ->
            if (cell && !header.cells[place]) {
                refuse(sheet, line, "'${cell}' is in a column without a heading")
            }
        }
        def row = places.collectEntries { column, place -> [column, place == null ? '' : cells[place] ?: ''] }
        needed.keySet().findAll { column -> !row[column] }.each { column -> refuse(sheet, line, "expected a value for ${column}") }
        def others = cells.withIndex().findAll { cell, place -> cell && !(place in places.values()) }
        return [row + [line: line, others: others.collect { cell, _place -> cell }]]
    }
    if (!rows) {
        error("${sheet}: expected samples below the headings, found none")
    }
    checkNames(sheet, rows)
    return rows
}

def refuse(sheet, line, problem) {
    error("${sheet}: line ${line}: ${problem}")
}

def textOf(sheet) {
    if (sheet.size() > 16 * 1024 * 1024) {
        error("${sheet}: expected a sheet of at most 16 MiB")
    }
    def bytes = sheet.bytes
    def head = new String(bytes, 0, Math.min(2, bytes.length), 'ISO-8859-1')
    def charset = head == '\u00ff\u00fe' || head.indexOf(0) == 1 ? 'UTF-16LE' : head == '\u00fe\u00ff' || head.indexOf(0) == 0 ? 'UTF-16BE' : 'UTF-8'
    return new String(bytes, charset).replace('\ufeff', '')
}

def findHeader(lines, needed) {
    return lines.withIndex().findResult { text, index ->
        ['\t', ',', ';'].findResult { separator ->
            def cells = cellsOf(text, separator)?.collect { cell -> cell.toLowerCase().replaceAll('[^a-z0-9]', '') }
            def isHeader = cells && needed.every { _column, headings -> placeOf(headings, cells) != null }
            isHeader ? [line: index + 1, separator: separator, cells: cells] : null
        }
    }
}

def placeOf(headings, cells) {
    return headings.findResult { heading -> heading in cells ? cells.indexOf(heading) : null }
}

// Null if a quotation mark is out of place (RFC 4180).
def cellsOf(text, separator) {
    def cell = "[ \u00a0]*(?:\"((?:[^\"]|\"\")*+)\"[ \u00a0]*|([^\"${separator}]*))${separator}".toString()
    def matches = (text + separator).findAll(cell) { whole, quoted, bare -> [whole, quoted?.replace('""', '"') ?: bare ?: ''] }
    def isWhole = matches.sum(0) { match -> match[0].length() } == text.length() + 1
    return isWhole ? matches.collect { match -> match[1].replace('\u00a0', ' ').strip() } : null
}

// Names become file names, VCF columns and, with _ for a space, the names of sequences.
def checkNames(sheet, rows) {
    def spellings = [:]
    rows.each { row ->
        if (!row.sample.matches('[A-Za-z0-9][A-Za-z0-9 ._+-]{0,199}')) {
            refuse(sheet, row.line, "expected a sample name of letters and digits, and after the first also spaces and . _ + -, found '${row.sample}'")
        }
        def first = spellings.get(row.sample.toLowerCase().replace(' ', '_'), row.sample)
        if (first != row.sample) {
            refuse(sheet, row.line, "'${row.sample}' and '${first}' differ only in case, or in _ for a space")
        }
    }
}
