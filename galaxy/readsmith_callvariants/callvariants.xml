<!-- Made by 'npm run generate'. Edit the tool's description or the generator, not this file. -->
<tool id="readsmith_callvariants" name="readsmith callvariants" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>Call SNPs, insertions and deletions from alignments, at any ploidy</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="requirements">
        <requirement type="package" version="1.21">samtools</requirement>
    </expand>
    <required_files>
        <include path="readsmith-callvariants.cjs"/>
    </required_files>
    <version_command>node '$__tool_directory__/readsmith-callvariants.cjs' --version</version_command>
    <command detect_errors="exit_code"><![CDATA[
        @FUNCTIONS@
        #set $alignments_files = [$alignments]
        #set $alignments_links = [$link('alignments', $name_of($alignments))]
        #for $dataset, $path in zip($alignments_files, $alignments_links)
            ln -s '$dataset' $path &&
        #end for
        #set $reference_files = [$reference]
        #set $reference_links = [$link('reference', $name_of($reference))]
        #for $dataset, $path in zip($reference_files, $reference_links)
            ln -s '$dataset' $path &&
        #end for

        node '$__tool_directory__/readsmith-callvariants.cjs'
            --in $alignments_links[0]
            --ref $reference_links[0]
            --vcf vcf.vcf.gz
            #if str($ploidy)
                --ploidy '$ploidy'
            #end if
            --threads "\${GALAXY_SLOTS:-1}"
    ]]></command>
    <inputs>
        <param name="alignments" type="data" format="sam,bam,unsorted.bam,qname_sorted.bam,cram" label="Alignments"/>
        <param name="reference" type="data" format="fasta,fasta.gz" label="Reference"/>
        <param argument="--ploidy" type="integer" min="1" max="1000" optional="true" label="Ploidy" help="The number of copies of the genome in a sample. If left empty: 1."/>
    </inputs>
    <outputs>
        <data name="out_vcf" format="vcf_bgzip" from_work_dir="vcf.vcf.gz" label="${tool.name} on ${on_string}: Calls"/>
    </outputs>
    <tests>
        <!-- a diploid sample -->
        <test expect_num_outputs="1">
            <param name="alignments" value="liver.bam" ftype="bam"/>
            <param name="reference" value="genome.fasta" ftype="fasta"/>
            <param name="ploidy" value="2"/>
            <output name="out_vcf" ftype="vcf_bgzip" decompress="true">
                <assert_contents>
                    <has_text text="chr1&#9;400&#9;"/>
                    <has_text text="chr2&#9;500&#9;"/>
                </assert_contents>
            </output>
        </test>
    </tests>
    <help><![CDATA[
        **What it does**

        Calls SNPs, insertions and deletions from alignments. Set the ploidy of your organism.
    ]]></help>
    <expand macro="citations"/>
</tool>
