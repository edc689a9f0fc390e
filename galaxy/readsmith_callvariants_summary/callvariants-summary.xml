<!-- Made by 'npm run generate'. Edit the tool's description or the generator, not this file. -->
<tool id="readsmith_callvariants_summary" name="readsmith callvariants-summary" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>Summarise the variant calls and the coverage of many samples, as tables and a report</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="requirements"/>
    <required_files>
        <include path="readsmith-callvariants-summary.cjs"/>
    </required_files>
    <version_command>node '$__tool_directory__/readsmith-callvariants-summary.cjs' --version</version_command>
    <command detect_errors="exit_code"><![CDATA[
        @FUNCTIONS@
        #set $vcfs_files = list(filter(None, $vcfs))
        #set $vcfs_links = []
        #for $number, $dataset in enumerate($vcfs_files, 1)
            #silent $vcfs_links.append($link('vcfs%d' % $number, $name_of($dataset)))
            ln -s '$dataset' $vcfs_links[-1] &&
        #end for
        #set $coverage_files = list(filter(None, $coverage))
        #set $coverage_links = []
        #for $number, $dataset in enumerate($coverage_files, 1)
            #silent $coverage_links.append($link('coverage%d' % $number, $name_of($dataset)))
            ln -s '$dataset' $coverage_links[-1] &&
        #end for

        node '$__tool_directory__/readsmith-callvariants-summary.cjs'
            #for $dataset, $path in zip($vcfs_files, $vcfs_links)
                --in $path
                --label=$shlex.quote($name_of($dataset))
            #end for
            #for $dataset, $path in zip($coverage_files, $coverage_links)
                --coverage $path
                --coverage-label=$shlex.quote($name_of($dataset))
            #end for
            --out summary.tsv
            #if $write_html
                --html html.html
            #end if
            #if $extra_outputs and 'variants' in $extra_outputs
                --variants variants.tsv
            #end if
            #if $extra_outputs and 'json' in $extra_outputs
                --json json.json
            #end if
            #if $extra_outputs and 'multiqc' in $extra_outputs
                --multiqc multiqc.json
            #end if
            --pass-only=$pass_only
            --title=$shlex.quote(str($title))
            --cells '$cells'
            #if str($coverage_options.reflen)
                --reflen '$coverage_options.reflen'
            #end if
            --coverage-form '$coverage_options.coverage_form'
            --threads "\${GALAXY_SLOTS:-1}"
    ]]></command>
    <inputs>
        <param name="vcfs" type="data" format="vcf,vcf_bgzip" multiple="true" optional="true" label="Variant calls" help="Choose datasets, or a list."/>
        <param name="coverage" type="data" format="tabular,tabular.gz" multiple="true" optional="true" label="Depth by base, from pileup" help="Choose datasets, or a list."/>
        <param argument="--pass-only" type="boolean" checked="false" label="Only the calls that passed" help="Count only the records whose FILTER is PASS or &quot;.&quot;."/>
        <param argument="--title" type="text" value="Variant summary" optional="false" label="Title of the report" help="The heading of the HTML report.">
            <expand macro="verbatim_text"/>
        </param>
        <param argument="--cells" type="select" label="Cells of the table of variants" help="What the table of variants says of each sample.">
            <option value="genotype" selected="true">genotype: the genotype, in which 1 is the row's allele</option>
            <option value="copies">copies: the number of copies of the allele</option>
            <option value="fraction">fraction: the fraction of the reads that have the allele</option>
        </param>
        <param name="write_html" type="boolean" checked="true" label="Output: Report"/>
        <param name="extra_outputs" type="select" multiple="true" optional="true" display="checkboxes" label="Additional outputs">
            <option value="variants">Table of variants</option>
            <option value="json">Every count</option>
            <option value="multiqc">Counts for MultiQC</option>
        </param>
        <section name="coverage_options" title="Coverage" expanded="false">
            <param argument="--reflen" type="integer" min="1" optional="true" label="Length of the reference" help="Needed for tables that leave bases out, unless the VCFs list the contigs. If left empty: what the basecov, --ref or the VCFs tell."/>
            <param argument="--coverage-form" type="select" label="Form of the tables" help="How pileup wrote the basecov files. Concise files are always recognised.">
                <option value="auto" selected="true">auto: tell from the rows</option>
                <option value="plain">plain: every base</option>
                <option value="nzo">nzo: every base that is covered</option>
                <option value="delta">delta: the bases where the depth changes</option>
            </param>
        </section>
    </inputs>
    <outputs>
        <data name="out_summary" format="tabular" from_work_dir="summary.tsv" label="${tool.name} on ${on_string}: Table of samples"/>
        <data name="out_html" format="html" from_work_dir="html.html" label="${tool.name} on ${on_string}: Report">
            <filter>write_html</filter>
        </data>
        <data name="out_variants" format="tabular" from_work_dir="variants.tsv" label="${tool.name} on ${on_string}: Table of variants">
            <filter>extra_outputs and 'variants' in extra_outputs</filter>
        </data>
        <data name="out_json" format="json" from_work_dir="json.json" label="${tool.name} on ${on_string}: Every count">
            <filter>extra_outputs and 'json' in extra_outputs</filter>
        </data>
        <data name="out_multiqc" format="json" from_work_dir="multiqc.json" label="${tool.name} on ${on_string}: Counts for MultiQC">
            <filter>extra_outputs and 'multiqc' in extra_outputs</filter>
        </data>
    </outputs>
    <tests>
        <!-- two VCFs and one sample's coverage, with every output -->
        <test expect_num_outputs="5">
            <param name="vcfs" value="liver.planted.vcf,kidney.planted.vcf" ftype="vcf"/>
            <param name="coverage" value="liver.basecov.tsv" ftype="tabular"/>
            <param name="title" value="Ann's 5% &lt;run&gt;"/>
            <param name="cells" value="copies"/>
            <param name="extra_outputs" value="variants,json,multiqc"/>
            <output name="out_summary" ftype="tabular">
                <assert_contents>
                    <has_text text="records&#9;variant_sites&#9;snp_sites&#9;mnp_sites&#9;indel_sites"/>
                    <has_text text="kidney&#9;3&#9;3&#9;2&#9;0&#9;1&#9;"/>
                    <has_text_matching expression="\nliver\t5\t5\t3\t0\t2\t.*\t27[.]24\t"/>
                </assert_contents>
            </output>
            <output name="out_html" ftype="html">
                <assert_contents>
                    <has_text_matching expression="&lt;title&gt;Ann\S+s 5% &amp;\S+;run"/>
                </assert_contents>
            </output>
            <output name="out_variants" ftype="tabular">
                <assert_contents>
                    <has_text text="liver&#9;kidney"/>
                    <has_text text="chr1&#9;400&#9;400&#9;C&#9;A&#9;"/>
                    <has_text_matching expression="\nchr1\t400\t.*\t1\t2\n"/>
                </assert_contents>
            </output>
            <output name="out_json" ftype="json">
                <assert_contents>
                    <has_text text="&quot;kidney&quot;"/>
                </assert_contents>
            </output>
            <output name="out_multiqc" ftype="json">
                <assert_contents>
                    <has_text text="&quot;readsmith_callvariants_summary&quot;"/>
                </assert_contents>
            </output>
        </test>
        <!-- coverage alone, without the report -->
        <test expect_num_outputs="1">
            <param name="coverage" value="liver.basecov.tsv,liver.samtools.basecov.tsv" ftype="tabular"/>
            <param name="write_html" value="false"/>
            <output name="out_summary" ftype="tabular">
                <assert_contents>
                    <has_text text="#Sample&#9;AvgCov"/>
                    <has_text text="liver.basecov.tsv&#9;27.24&#9;"/>
                    <has_text text="liver.samtools.basecov.tsv&#9;26.13&#9;"/>
                </assert_contents>
            </output>
        </test>
    </tests>
    <help><![CDATA[
        **What it does**

        Summarises any caller's variants, with a row for each sample and one for the total: counts by type,
        zygosity and filter, Ts/Tv, and shared and private variants. A column's name says whether it counts
        sites, alleles or genotypes.

        Samples have the names that the VCFs give them. Samples of one name in two datasets stay apart, and
        each gets the name of its dataset too.

        pileup's depth by base adds the mean depth and the share of the reference at several depths. It may
        also be given alone. Each table joins the sample that has its name, or the only sample of the VCF
        that has its name. So run callvariants and pileup on the same list of alignments, and give both
        results here.

        **Datatypes**

        Galaxy shows an HTML dataset as its source unless an administrator has put the tool on the
        allowlist. In that case download the report and open it in a browser: it is one file, and needs no
        network.
    ]]></help>
    <expand macro="citations"/>
</tool>
