# From the reads as they were given to each sample's alignments.

# A rule has a fixed number of outputs, so single and paired reads each get their own rules.
ENDINGS = {"single": [".fastq.gz"], "paired": ["_1.fastq.gz", "_2.fastq.gz"]}


def layout_of(lane):
    return "paired" if len(INPUTS.reads["run" if INPUTS.barcodes else lane]) == 2 else "single"


def fastq_files(step, lane, layout=None):
    layout = layout or layout_of(lane)
    return [f"{WORK}/{step}/{layout}/{lane}{ending}" for ending in ENDINGS[layout]]


for layout in sorted({layout_of(lane) for lane in INPUTS.reads}):

    rule:
        name:
            f"qualconv_{layout}"
        input:
            reads=lambda wildcards: INPUTS.reads[wildcards.lane],
        output:
            reads=temp(fastq_files("converted", "{lane}", layout)),
            report=f"{WORK}/reports/qualconv_{layout}/{{lane}}.json",
        log:
            f"{LOGS}/qualconv/{{lane}}.log",
        params:
            extra=f"--from {config['qin']}",
        threads: 2
        wrapper:
            f"{WRAPPERS}/qualconv"

    rule:
        name:
            f"trim_{layout}"
        input:
            reads=fastq_files("demultiplexed" if INPUTS.barcodes else "converted", "{lane}", layout),
        output:
            reads=temp(fastq_files("trimmed", "{lane}", layout)),
            report=f"{WORK}/reports/trim_{layout}/{{lane}}.json",
        log:
            f"{LOGS}/trim/{{lane}}.log",
        params:
            extra=f"--qin sanger --qtrim right --trimq {config['trimq']} --minlength {config['minlength']}",
        wrapper:
            f"{WRAPPERS}/reformat"


if INPUTS.barcodes:

    # Every sample of the sheet gets its files, even with no reads, so no checkpoint is needed.
    rule demultiplex:
        input:
            reads=fastq_files("converted", "run"),
            samplesheet=INPUTS.barcodes,
        output:
            samples=directory(f"{WORK}/demultiplexed/{layout_of('run')}"),
            reads=temp([path for sample in SAMPLES for path in fastq_files("demultiplexed", sample)]),
            unmatched=fastq_files("unmatched", "run"),
            stats=f"{OUTPUT}/barcodes.tsv",
            report=f"{WORK}/reports/demultiplex/run.json",
        log:
            f"{LOGS}/demultiplex.log",
        params:
            extra=f"--barcode --hdist {config['hdist']}",
        threads: 2
        wrapper:
            f"{WRAPPERS}/demuxbyname"


def read_group(wildcards):
    number = INPUTS.lanes[wildcards.sample].index(wildcards.lane) + 1
    return rf"@RG\tID:{number}\tSM:{wildcards.sample}"


rule align:
    input:
        reads=lambda wildcards: fastq_files("trimmed", wildcards.lane),
        reference=INPUTS.reference,
    output:
        temp(f"{WORK}/aligned/{{sample}}/{{lane}}.bam"),
    log:
        f"{LOGS}/align/{{sample}}/{{lane}}.log",
    params:
        extra=config["aligner_args"],
        group=read_group,
    threads: 2
    shell:
        "(minimap2 -a -t {threads} {params.extra} -R {params.group:q} {input.reference:q} {input.reads:q}"
        " | samtools sort -u -o {output:q}) 2> {log:q}"


rule merge_lanes:
    input:
        lambda wildcards: [f"{WORK}/aligned/{wildcards.sample}/{lane}.bam" for lane in INPUTS.lanes[wildcards.sample]],
    output:
        bam=BAM,
        index=f"{BAM}.bai",
    log:
        f"{LOGS}/merge_lanes/{{sample}}.log",
    threads: 2
    shell:
        "(samtools merge -@ {threads} -o {output.bam:q} {input:q} && samtools index {output.bam:q}) 2> {log:q}"
