// Aligns the lanes of a sample into one sorted and indexed BAM file. `mate_counts` tells how many files each lane has.
process ALIGN {
    tag "${meta.id}"
    label 'process_medium'

    input:
    tuple val(meta), val(mate_counts), path(reads, stageAs: 'reads?.fastq.gz', arity: '1..*')
    path reference, stageAs: 'reference.fasta'

    output:
    tuple val(meta), path('*_sorted.bam'), emit: bam
    tuple val(meta), path('*_sorted.bam.bai'), emit: index
    tuple val("${task.process}"), val('minimap2'), eval('minimap2 --version'), emit: versions_minimap2, topic: versions
    tuple val("${task.process}"), val('samtools'), eval('samtools --version | sed -n "1s/samtools //p"'), emit: versions_samtools, topic: versions

    script:
    // The sheet's reader allows no quotation mark in a name.
    def bam = "'${meta.id}_sorted.bam'"
    def lanes = mate_counts.withIndex().collect { count, lane ->
        def mates = reads.drop(mate_counts.take(lane).sum(0)).take(count).join(' ')
        def group = "'@RG\\tID:${lane + 1}\\tSM:${meta.id}'"
        "minimap2 -a -t ${task.cpus} ${task.ext.args ?: ''} -R ${group} ${reference} ${mates} | samtools sort -u -o lanes/${lane}.bam"
    }
    """
    set -o pipefail
    mkdir lanes
    ${lanes.join('\n    ')}
    samtools merge -@ ${task.cpus} -o ${bam} lanes/*.bam
    rm -r lanes
    samtools index ${bam}
    """
}
