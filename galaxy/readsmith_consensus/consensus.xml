<!-- Made by 'npm run generate'. Edit the tool's description or the generator, not this file. -->
<tool id="readsmith_consensus" name="readsmith consensus" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>Apply one sample's variants to a reference, and mask the bases of low depth</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="requirements"/>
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

        node '$__tool_directory__/readsmith-consensus.cjs'
            --vcf $variants_links[0]
            #if $basecov
                --basecov $basecov_links[0]
            #end if
            --in $reference_links[0]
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
            --pass-only=$pass_only
            #if $name
                --name=$shlex.quote(str($name))
            #end if
            --delimiter=$shlex.quote(str($advanced.delimiter))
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
        <param argument="--mincov" type="integer" min="0" optional="true" label="Lowest depth that is not masked" help="It needs the depth by base, and is then 1 unless given. If left empty: 1 with --basecov."/>
        <param argument="--sample" type="text" optional="true" label="Sample" help="Needed if the calls are of several samples. If left empty: the only one.">
            <expand macro="verbatim_text"/>
        </param>
        <param argument="--pass-only" type="boolean" checked="false" label="Passing variants alone" help="Leave out the records that failed a filter."/>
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
    </tests>
    <help><![CDATA[
        **What it does**

        Makes a sample's own sequence from the reference and its variant calls. An alternative allele is
        applied wherever the sample's genotype holds one, so a heterozygous site gets the alternative.

        Without the depths, a stretch that no read covers keeps the bases of the reference. Give the depth
        by base from pileup to have N there. Let pileup count deletions as covered, as it does by default,
        or they will be masked.
    ]]></help>
    <expand macro="citations"/>
</tool>
