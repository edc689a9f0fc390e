<!-- Made by 'npm run generate'. Edit the tool's description or the generator, not this file. -->
<tool id="readsmith_pileup" name="readsmith pileup" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>Measure the coverage of alignments, by contig, base, bin or region</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="requirements"/>
    <required_files>
        <include path="readsmith-pileup.cjs"/>
    </required_files>
    <version_command>node '$__tool_directory__/readsmith-pileup.cjs' --version</version_command>
    <command detect_errors="exit_code"><![CDATA[
        @FUNCTIONS@
        #set $alignments_files = [$alignments]
        #set $alignments_links = [$link('alignments', $name_of($alignments))]
        #for $dataset, $path in zip($alignments_files, $alignments_links)
            ln -s '$dataset' $path &&
        #end for

        node '$__tool_directory__/readsmith-pileup.cjs'
            --in $alignments_links[0]
            --out covstats.tsv
            --preset '$preset'
            --threads "\${GALAXY_SLOTS:-1}"
    ]]></command>
    <inputs>
        <param name="alignments" type="data" format="sam,bam,cram" label="Alignments"/>
        <param argument="--preset" type="select" label="Count as" help="Whose idea of depth to follow. The switches below change single points of it.">
            <option value="bbtools" selected="true">bbtools: every mapped record, with its deletions and introns</option>
            <option value="samtools">samtools: as samtools depth: aligned bases, without secondary, duplicate and failed records</option>
            <option value="mosdepth">mosdepth: as mosdepth: the same, and overlapping mates once</option>
        </param>
    </inputs>
    <outputs>
        <data name="out_covstats" format="tabular" from_work_dir="covstats.tsv" label="${tool.name} on ${on_string}: Coverage by contig"/>
    </outputs>
    <tests>
        <!-- a row for each contig -->
        <test expect_num_outputs="1">
            <param name="alignments" value="liver.sam" ftype="sam"/>
            <output name="out_covstats" ftype="tabular">
                <assert_contents>
                    <has_text text="Avg_fold"/>
                </assert_contents>
            </output>
        </test>
    </tests>
    <help><![CDATA[
        **What it does**

        Measures how deeply the alignments cover the reference: for each contig, and on request for each
        base, bin or region. The alignments need not be sorted.

        Programs disagree on what depth is. By default every mapped record counts, as in BBTools, and so do
        the bases under deletions and introns. Choose a preset for the numbers of samtools or mosdepth. For
        RNA-seq, do not count introns.
    ]]></help>
    <expand macro="citations"/>
</tool>
