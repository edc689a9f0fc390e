<!-- Made by 'npm run generate'. Edit the tool's description or the generator, not this file. -->
<tool id="readsmith_vcf2gff" name="readsmith vcf2gff" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>Convert variant calls from VCF to GFF3</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="requirements"/>
    <required_files>
        <include path="readsmith-vcf2gff.cjs"/>
    </required_files>
    <version_command>node '$__tool_directory__/readsmith-vcf2gff.cjs' --version</version_command>
    <command detect_errors="exit_code"><![CDATA[
        @FUNCTIONS@
        #set $variants_files = [$variants]
        #set $variants_links = [$link('variants', $name_of($variants))]
        #for $dataset, $path in zip($variants_files, $variants_links)
            ln -s '$dataset' $path &&
        #end for

        node '$__tool_directory__/readsmith-vcf2gff.cjs'
            --in $variants_links[0]
            --out features.gff3
            #if $extra_outputs and 'report' in $extra_outputs
                --report report.json
            #end if
            --types '$types'
            #if $info
                --info=$shlex.quote(str($info))
            #end if
            --reference-blocks=$advanced.reference_blocks
            --source=$shlex.quote(str($advanced.source))
            --id-prefix=$shlex.quote(str($advanced.id_prefix))
            --sequence-regions=$advanced.sequence_regions
            --threads "\${GALAXY_SLOTS:-1}"
    ]]></command>
    <inputs>
        <param name="variants" type="data" format="vcf,vcf_bgzip" label="Variant calls"/>
        <param argument="--types" type="select" label="Feature types" help="What the type column holds.">
            <option value="bbtools" selected="true">bbtools: sequence_variant_obs for every variant</option>
            <option value="so">so: Sequence Ontology terms, such as SNV and deletion</option>
        </param>
        <param argument="--info" type="text" optional="true" label="INFO fields to carry over" help="The INFO fields to carry over, with commas between them, or &quot;all&quot;. DP becomes the attribute info_DP. If left empty: none.">
            <expand macro="verbatim_text"/>
        </param>
        <param name="extra_outputs" type="select" multiple="true" optional="true" display="checkboxes" label="Additional outputs">
            <option value="report">Report</option>
        </param>
        <section name="advanced" title="Advanced options" expanded="false">
            <param argument="--reference-blocks" type="boolean" checked="false" label="Write reference blocks" help="Also write records that have no variant, such as a gVCF's blocks, as features of the type region."/>
            <param argument="--source" type="text" value="." optional="false" label="Source column" help="What the source column holds, such as the name of the caller.">
                <expand macro="verbatim_text"/>
            </param>
            <param argument="--id-prefix" type="text" value="variant" optional="false" label="Start of each ID" help="Starts each ID, before the record's number. Give each file its own if you will merge them.">
                <expand macro="verbatim_text"/>
            </param>
            <param argument="--sequence-regions" type="boolean" checked="true" label="Write and check the lengths of contigs" help="Write a ##sequence-region line for each contig of known length, and refuse a variant beyond its end."/>
        </section>
    </inputs>
    <outputs>
        <data name="out_features" format="gff3" from_work_dir="features.gff3" label="${tool.name} on ${on_string}: Variants as features"/>
        <data name="out_report" format="json" from_work_dir="report.json" label="${tool.name} on ${on_string}: Report">
            <filter>extra_outputs and 'report' in extra_outputs</filter>
        </data>
    </outputs>
    <tests>
        <!-- small and structural variants -->
        <test expect_num_outputs="2">
            <param name="variants" value="variants.vcf" ftype="vcf"/>
            <param name="extra_outputs" value="report"/>
            <output name="out_features" file="variants.gff3" ftype="gff3"/>
            <output name="out_report" ftype="json">
                <assert_contents>
                    <has_text text="&quot;records&quot;: 24,"/>
                    <has_text text="&quot;features&quot;: 28,"/>
                </assert_contents>
            </output>
        </test>
        <!-- gzipped calls, with Sequence Ontology types and an INFO field -->
        <test expect_num_outputs="1">
            <param name="variants" value="variants.vcf.gz" ftype="vcf_bgzip"/>
            <param name="types" value="so"/>
            <param name="info" value="DP"/>
            <output name="out_features" file="variants.so.gff3" ftype="gff3"/>
        </test>
        <!-- a file that is cut short -->
        <test expect_failure="true" expect_exit_code="1">
            <param name="variants" value="truncated.vcf" ftype="vcf"/>
            <assert_stderr>
                <has_text text="is the file cut short?"/>
            </assert_stderr>
        </test>
    </tests>
    <help><![CDATA[
        **What it does**

        Turns variant calls into annotation that a genome browser or an interval tool can read. Each
        alternative allele becomes one feature on the bases that it changes: a deletion covers the deleted
        bases, and an insertion sits on the base before it.

        Each feature keeps the variant's name, alleles, quality and filters, and the INFO fields that you
        choose. Genotypes are not carried over. Variants that failed a filter are written too, so filter the
        calls first if you want only those that passed.

        Choose Sequence Ontology types if the next program checks the type column, or colours features by
        it.
    ]]></help>
    <expand macro="citations"/>
</tool>
