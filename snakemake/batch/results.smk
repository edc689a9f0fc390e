# The summaries of all samples, and the archive.


rule summarise_coverage:
    input:
        coverage=expand(DEPTHS, sample=SAMPLES),
    output:
        summary=f"{OUTPUT}/coverageSummary.txt",
    log:
        f"{LOGS}/summarise_coverage.log",
    params:
        coverage_labels=SAMPLES,
    wrapper:
        f"{WRAPPERS}/callvariants-summary"


rule summarise_variants:
    input:
        vcfs=rules.call_all.output.vcf,
        coverage=expand(DEPTHS, sample=SAMPLES),
    output:
        summary=f"{OUTPUT}/variantSummary.tsv",
        html=f"{OUTPUT}/report.html",
        variants=f"{OUTPUT}/variants.tsv",
        multiqc=f"{OUTPUT}/variants_mqc.json",
    log:
        f"{LOGS}/summarise_variants.log",
    params:
        coverage_labels=SAMPLES,
    wrapper:
        f"{WRAPPERS}/callvariants-summary"


def reports_of(sample):
    lanes = [f"{WORK}/reports/trim_{layout_of(lane)}/{lane}.json" for lane in INPUTS.lanes[sample]]
    return lanes + expand([rules.pileup.output.report, rules.consensus.output.report], sample=sample)


rule sample_table:
    input:
        [path for sample in SAMPLES for path in reports_of(sample)],
    output:
        f"{OUTPUT}/samples.tsv",
    params:
        report_counts={sample: len(reports_of(sample)) for sample in SAMPLES},
    script:
        "sample_table.py"


rule warning_table:
    input:
        [f"{WORK}/reports/qualconv_{layout_of(lane)}/{lane}.json" for lane in INPUTS.reads],
        rules.demultiplex.output.report if INPUTS.barcodes else [],
        rules.sample_table.input,
        expand(rules.call_sample.output.report, sample=SAMPLES),
    output:
        f"{OUTPUT}/warnings.tsv",
    script:
        "warning_table.py"


# The files are named one by one, as the folder may also hold those of an earlier run with other samples.
rule pack_results:
    input:
        expand([GENOME, CALLS, FEATURES, DEPTHS], sample=SAMPLES),
        rules.demultiplex.output.stats if INPUTS.barcodes else [],
        rules.call_all.output,
        rules.summarise_coverage.output,
        rules.summarise_variants.output,
        rules.sample_table.output,
        rules.warning_table.output,
    output:
        f"{OUTDIR}/results.tar",
    params:
        names=lambda wildcards, input: sorted(f"output/{Path(path).name}" for path in input),
    shell:
        "tar -cf {output:q} -C {OUTDIR:q} --no-recursion output {params.names:q}"


# It follows the archive, so that a run which made anything anew also records its programs anew.
rule versions:
    input:
        rules.pack_results.output,
    output:
        f"{OUTDIR}/versions.tsv",
    shell:
        r"""
        minimap2=$(minimap2 --version)
        readsmith=$(readsmith-consensus --version)
        samtools=$(samtools --version | sed -n '1s/samtools //p')
        printf '%s\t%s\n' minimap2 "$minimap2" readsmith "$readsmith" samtools "$samtools" > {output:q}
        """
