// Nextflow takes any parameter, so a mistyped one would leave a default in force without a word.
def checkParameterNames(given, known) {
    def typed = workflow.commandLine.findAll(' --[\\w-]+').collect { flag -> lettersOf(flag) }
    (given.keySet() - known - ['readsmith_image']).each { name ->
        def problem = "--${name} is not a parameter of this pipeline, which has ${known.collect { other -> '--' + other }.join(', ')}"
        if (lettersOf(name) in typed) {
            error(problem)
        }
        // A site's configuration may set parameters for its own use.
        log.warn(problem)
    }
}

// The shell makes two words of a pattern without quotes. Nextflow would take the first file, and leave out its mate.
def refuseStrayWords(words) {
    if (words) {
        error("'${words[0]}' belongs to no parameter. Put a pattern in quotes, as in --reads 'run_R{1,2}.fastq.gz'")
    }
}

// Nextflow turns --min-cov into minCov.
def lettersOf(name) {
    return name.toLowerCase().replaceAll('[ -]', '')
}
