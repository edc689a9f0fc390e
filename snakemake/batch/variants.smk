# From the alignments to depths, variants and genomes.


# Depth is counted as callvariants counts it.
rule pileup:
    input:
        alignments=BAM,
        reference=INPUTS.reference,
        primers=PRIMERS,
    output:
        basecov=DEPTHS,
        report=f"{WORK}/reports/pileup/{{sample}}.json",
    log:
        f"{LOGS}/pileup/{{sample}}.log",
    params:
        extra=f"--border {config['border']} --qtrim right --overlaps once --minmapq 4 --secondary false --supplementary false --duplicates false --qcfail false --introns false",
    wrapper:
        f"{WRAPPERS}/pileup"


rule call_sample:
    input:
        alignments=BAM,
        reference=INPUTS.reference,
        primers=PRIMERS,
    output:
        vcf=CALLS,
        report=f"{WORK}/reports/call_sample/{{sample}}.json",
    log:
        f"{LOGS}/call_sample/{{sample}}.log",
    params:
        sample="{sample}",
        extra=CALLING,
    wrapper:
        f"{WRAPPERS}/callvariants"


rule call_all:
    input:
        alignments=expand(BAM, sample=SAMPLES),
        reference=INPUTS.reference,
        primers=PRIMERS,
    output:
        vcf=f"{OUTPUT}/allVars.vcf",
    log:
        f"{LOGS}/call_all.log",
    params:
        labels=SAMPLES,
        extra=CALLING,
    threads: 2
    wrapper:
        f"{WRAPPERS}/callvariants"


# The VCF tells it which reads and bases the caller used.
rule consensus:
    input:
        variants=CALLS,
        alignments=BAM,
        reference=INPUTS.reference,
        primers=PRIMERS,
    output:
        consensus=GENOME,
        report=f"{WORK}/reports/consensus/{{sample}}.json",
    log:
        f"{LOGS}/consensus/{{sample}}.log",
    params:
        # A sequence's name ends at the first space.
        extra=lambda wildcards: f"--mincov {config['mincov']} --name {wildcards.sample.replace(' ', '_')} --delimiter '|'",
    wrapper:
        f"{WRAPPERS}/consensus"


rule vcf2gff:
    input:
        variants=CALLS,
    output:
        features=FEATURES,
    log:
        f"{LOGS}/vcf2gff/{{sample}}.log",
    params:
        extra="--types so",
    wrapper:
        f"{WRAPPERS}/vcf2gff"
