<!-- Made by 'npm run generate'. Edit the tool's description or the generator, not this file. -->
<tool id="readsmith_demuxbyname" name="readsmith demuxbyname" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>Split reads into a file for each sample, by their names or barcodes</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="requirements"/>
    <required_files>
        <include path="readsmith-demuxbyname.cjs"/>
    </required_files>
    <version_command>node '$__tool_directory__/readsmith-demuxbyname.cjs' --version</version_command>
    <command detect_errors="exit_code"><![CDATA[
        @FUNCTIONS@
        #if $reads.layout == 'single'
            #set $reads_files = [$reads.file]
            #set $reads_links = [$link('reads', $name_of($reads.file))]
        #elif $reads.layout == 'paired'
            #set $reads_files = [$reads.file1, $reads.file2]
            #set $reads_links = [$link('reads1', $name_of($reads.file1)), $link('reads2', $name_of($reads.file2))]
        #else
            #set $reads_files = [$reads.pair.forward, $reads.pair.reverse]
            #set $reads_links = [$link('reads1', $reads.pair.element_identifier), $link('reads2', $reads.pair.element_identifier)]
        #end if
        #for $dataset, $path in zip($reads_files, $reads_links)
            ln -s '$dataset' $path &&
        #end for

        node '$__tool_directory__/readsmith-demuxbyname.cjs'
            --in $reads_links[0]
            #if $reads.layout != 'single'
                --in2 $reads_links[1]
            #end if
            --report report.json
            --barcode=$barcode
            --threads "\${GALAXY_SLOTS:-1}"
    ]]></command>
    <inputs>
        <expand macro="reads_input" name="reads" label="Reads" format="fastqsanger,fastqsanger.gz,fastqillumina,fastqillumina.gz,fastqsolexa,fastqsolexa.gz,fastq,fastq.gz" help=""/>
        <param argument="--barcode" type="boolean" checked="false" label="Split by barcode" help="The key is the barcode of an Illumina header: what follows the last colon, or lies between an old header's # and /."/>
    </inputs>
    <outputs>
        <data name="out_report" format="json" from_work_dir="report.json" label="${tool.name} on ${on_string}: Report"/>
    </outputs>
    <tests>
        <!-- a file that is cut short -->
        <test expect_failure="true" expect_exit_code="1">
            <conditional name="reads">
                <param name="layout" value="single"/>
                <param name="file" value="truncated.fastq" ftype="fastq"/>
            </conditional>
            <param name="barcode" value="true"/>
            <assert_stderr>
                <has_text text="is it cut short?"/>
            </assert_stderr>
        </test>
    </tests>
    <help><![CDATA[
        **What it does**

        Split reads into a file for each sample, by their names or barcodes
    ]]></help>
    <expand macro="citations"/>
</tool>
