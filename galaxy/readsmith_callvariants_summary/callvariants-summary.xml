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
        #set $coverage_files = list(filter(None, $coverage))
        #set $coverage_links = []
        ## Each link has a folder to itself, since the tool may name a sample after its file.
        #for $number, $dataset in enumerate($coverage_files, 1)
            #silent $coverage_links.append($link_in('coverage%d' % $number, $name_of($dataset)))
            mkdir coverage$number &&
            ln -s '$dataset' $coverage_links[-1] &&
        #end for

        node '$__tool_directory__/readsmith-callvariants-summary.cjs'
            #for $dataset, $path in zip($coverage_files, $coverage_links)
                --coverage $path
                --coverage-label=$shlex.quote($name_of($dataset))
            #end for
            --out summary.tsv
            --threads "\${GALAXY_SLOTS:-1}"
    ]]></command>
    <inputs>
        <param name="coverage" type="data" format="tabular,tabular.gz" multiple="true" label="Coverage of each base" help="Choose datasets, or a list."/>
    </inputs>
    <outputs>
        <data name="out_summary" format="tabular" from_work_dir="summary.tsv" label="${tool.name} on ${on_string}: Summary"/>
    </outputs>
    <tests>
        <!-- coverage alone -->
        <test expect_num_outputs="1">
            <conditional name="coverage">
                <param name="layout" value="single"/>
                <param name="file">
                    <collection type="list">
                        <element name="liver" value="liver.basecov.tsv" ftype="tabular"/>
                    </collection>
                </param>
            </conditional>
            <output name="out_summary" ftype="tabular">
                <assert_contents>
                    <has_text text="AvgCov"/>
                    <has_text text="liver"/>
                </assert_contents>
            </output>
        </test>
    </tests>
    <help><![CDATA[
        **What it does**

        Summarises the variant calls and the coverage of many samples.
    ]]></help>
    <expand macro="citations"/>
</tool>
