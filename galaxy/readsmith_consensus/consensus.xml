<!-- Made by 'npm run generate'. Edit the tool's description or the generator, not this file. -->
<tool id="readsmith_consensus" name="readsmith consensus" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>Apply one sample's variants to a reference, and mask what its reads do not show</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="requirements">
        <requirement type="package" version="1.21">samtools</requirement>
    </expand>
    <required_files>
        <include path="readsmith-consensus.cjs"/>
    </required_files>
    <version_command>node '$__tool_directory__/readsmith-consensus.cjs' --version</version_command>
    <command detect_errors="exit_code"><![CDATA[
        @FUNCTIONS@
        #set $variants_files = [$variants]
        #set $variants_links = [$link('variants', $name_of($variants))]
        #for $dataset, $path in zip($variants_files, $variants_links)
            ln -s '$dataset' $path &&
        #end for
        #if $basecov
            #set $basecov_files = [$basecov]
            #set $basecov_links = [$link('basecov', $name_of($basecov))]
            #for $dataset, $path in zip($basecov_files, $basecov_links)
                ln -s '$dataset' $path &&
            #end for
        #end if
        #set $reference_files = [$reference]
        #set $reference_links = [$link('reference', $name_of($reference))]
        #for $dataset, $path in zip($reference_files, $reference_links)
            ln -s '$dataset' $path &&
        #end for
        #if $alignments
            #set $alignments_files = [$alignments]
            #set $alignments_links = [$link('alignments', $name_of($alignments))]
            #for $dataset, $path in zip($alignments_files, $alignments_links)
                ln -s '$dataset' $path &&
            #end for
        #end if
        #if $primers
            #set $primers_files = [$primers]
            #set $primers_links = [$link('primers', $name_of($primers))]
            #for $dataset, $path in zip($primers_files, $primers_links)
                ln -s '$dataset' $path &&
            #end for
        #end if

        node '$__tool_directory__/readsmith-consensus.cjs'
            --vcf $variants_links[0]
            #if $basecov
                --basecov $basecov_links[0]
            #end if
            --in $reference_links[0]
            #if $alignments
                --alignments $alignments_links[0]
            #end if
            #if $primers
                --primers $primers_links[0]
            #end if
            --out consensus.fasta
            #if $extra_outputs and 'report' in $extra_outputs
                --report report.json
            #end if
            #if str($mincov)
                --mincov '$mincov'
            #end if
            #if $sample
                --sample=$shlex.quote(str($sample))
            #end if
            #if str($minallelefraction)
                --minallelefraction '$minallelefraction'
            #end if
            --iupac=$iupac
            --pass-only=$pass_only
            --mask-missing=$mask_missing
            --mask-failed=$mask_failed
            --mask-minor=$mask_minor
            #if $name
                --name=$shlex.quote(str($name))
            #end if
            --delimiter=$shlex.quote(str($advanced.delimiter))
            --iupac-fraction '$advanced.iupac_fraction'
            #if str($advanced.maxindel)
                --maxindel '$advanced.maxindel'
            #end if
            --noframeshifts=$advanced.noframeshifts
            --fastawrap '$advanced.fastawrap'
            #if $name_from_input and not $name
                --name=$shlex.quote($name_of($variants).replace(' ', '_'))
            #end if
            --threads "\${GALAXY_SLOTS:-1}"
    ]]></command>
    <inputs>
        <param name="variants" type="data" format="vcf,vcf_bgzip" label="Variant calls"/>
        <param name="basecov" type="data" format="tabular,tabular.gz" optional="true" label="Depth by base"/>
        <param name="reference" type="data" format="fasta,fasta.gz" label="Reference"/>
        <param name="alignments" type="data" format="sam,bam,unsorted.bam,qname_sorted.bam,cram" optional="true" label="Alignments"/>
        <param name="primers" type="data" format="bed" optional="true" label="Primers of the amplicons"/>
        <param argument="--mincov" type="integer" min="0" optional="true" label="Lowest depth that is not masked" help="It needs the alignments or the depth by base, and is then 1 unless given. If left empty: 1 with --alignments or --basecov."/>
        <param argument="--sample" type="text" optional="true" label="Sample" help="Needed if the calls are of several samples. If left empty: the only one.">
            <expand macro="verbatim_text"/>
        </param>
        <param argument="--minallelefraction" type="float" min="0" max="1" optional="true" label="Lowest allele fraction" help="The share of a site's reads that show an allele. With the alignments it is in any case more than half. If left empty: more than half with --alignments, and otherwise any."/>
        <param argument="--iupac" type="boolean" checked="false" label="Ambiguity codes" help="Write a code, such as R for A or G, where the reads show several bases. Without the alignments, where the genotype has several."/>
        <param argument="--pass-only" type="boolean" checked="false" label="Passing variants alone" help="Leave out the variants that failed a filter, in FILTER or in the FT of the sample."/>
        <param argument="--mask-missing" type="boolean" checked="false" label="Mask missing genotypes" help="Write N where the sample's genotype is missing."/>
        <param argument="--mask-failed" type="boolean" checked="false" label="Mask failed variants" help="Leave out the variants that failed a filter, and write N where most reads show one."/>
        <param argument="--mask-minor" type="boolean" checked="false" label="Mask minor alleles" help="Write N in place of a variant that fewer than half of the reads show."/>
        <param argument="--name" type="text" optional="true" label="Start of the new names" help="Put this before each sequence's name.">
            <expand macro="verbatim_text"/>
        </param>
        <param name="name_from_input" type="boolean" checked="false" label="Name the sequences after the calls" help="The name of the dataset or collection element, with _ for spaces, is used if &quot;Start of the new names&quot; is empty."/>
        <param name="extra_outputs" type="select" multiple="true" optional="true" display="checkboxes" label="Additional outputs">
            <option value="report">Report</option>
        </param>
        <section name="advanced" title="Advanced options" expanded="false">
            <param argument="--delimiter" type="text" value="_" optional="false" label="Between the new name and the old" help="What stands between the parts of a new name. The words space and tab stand for those.">
                <expand macro="verbatim_text"/>
            </param>
            <param argument="--iupac-fraction" type="float" min="0" max="0.5" value="0.2" label="Lowest share of a base in a code" help="With the alignments: the share of the reads, and at least two of them, that puts a base into an ambiguity code."/>
            <param argument="--maxindel" type="integer" min="0" optional="true" label="Longest indel" help="Leave out variants that change the length by more than this."/>
            <param argument="--noframeshifts" type="boolean" checked="false" label="Leave out frameshifts" help="Leave out variants that change the length by other than a multiple of 3."/>
            <param argument="--fastawrap" type="integer" min="0" value="60" label="Length of a line" help="The length of a line, or 0 for one line."/>
        </section>
    </inputs>
    <outputs>
        <data name="out_consensus" format="fasta" from_work_dir="consensus.fasta" label="${tool.name} on ${on_string}: Consensus"/>
        <data name="out_report" format="json" from_work_dir="report.json" label="${tool.name} on ${on_string}: Report">
            <filter>extra_outputs and 'report' in extra_outputs</filter>
        </data>
    </outputs>
    <tests>
        <!-- the planted variants, with a mask and new names -->
        <test expect_num_outputs="2">
            <param name="variants" value="liver.planted.vcf" ftype="vcf"/>
            <param name="basecov" value="liver.basecov.tsv" ftype="tabular"/>
            <param name="reference" value="genome.fasta" ftype="fasta"/>
            <param name="name" value="liver"/>
            <param name="extra_outputs" value="report"/>
            <output name="out_consensus" ftype="fasta">
                <assert_contents>
                    <has_text text="&gt;liver_plasmid simulated&#10;NNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNN&#10;"/>
                </assert_contents>
            </output>
            <output name="out_report" ftype="json">
                <assert_contents>
                    <has_text text="&quot;applied&quot;: 5,"/>
                </assert_contents>
            </output>
        </test>
        <!-- every base checked against the reads -->
        <test expect_num_outputs="2">
            <param name="variants" value="liver.planted.vcf" ftype="vcf"/>
            <param name="alignments" value="kidney.bam" ftype="bam"/>
            <param name="primers" value="targets.bed" ftype="bed"/>
            <param name="reference" value="genome.fasta" ftype="fasta"/>
            <param name="mincov" value="3"/>
            <param name="extra_outputs" value="report"/>
            <output name="out_consensus" ftype="fasta">
                <assert_contents>
                    <has_text text="&gt;chr2 simulated&#10;NNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNNN&#10;"/>
                </assert_contents>
            </output>
            <output name="out_report" ftype="json">
                <assert_contents>
                    <has_text text="&quot;applied&quot;: 0,"/>
                    <has_text text="that too few of the reads show (chr1:1400)"/>
                </assert_contents>
            </output>
        </test>
    </tests>
    <help><![CDATA[
        **What it does**

        Makes a sample's own sequence from the reference and its variant calls. Give the sample's alignments
        too, and for amplicons the primers. A base is then written only if most of the reads show it, and is
        otherwise N.

        Without the alignments, an alternative allele is applied wherever the sample's genotype holds one,
        and every other base stays the reference's, whatever the reads show. Give the depth by base from
        pileup, made with its preset for callvariants, to have N where reads are too few.
    ]]></help>
    <expand macro="citations"/>
</tool>
