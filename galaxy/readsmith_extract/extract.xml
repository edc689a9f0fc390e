<!-- Made by 'npm run generate'. Edit the tool's description or the generator, not this file. -->
<tool id="readsmith_extract" name="readsmith extract" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>Take ranges or segments of reads from an indexed FASTQ file</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="requirements"/>
    <required_files>
        <include path="readsmith-extract.cjs"/>
    </required_files>
    <version_command>node '$__tool_directory__/readsmith-extract.cjs' --version</version_command>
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
        #if $encoding_of($reads_files[0]) != $encoding_of($reads_files[-1])
            echo 'The forward and reverse reads have datatypes of different quality encodings.' >&2 && exit 1 &&
        #end if
        #for $dataset, $path in zip($reads_files, $reads_links)
            ln -s '$dataset' $path &&
        #end for
        #if $index.layout == 'single'
            #set $index_files = [$index.file]
            #set $index_links = [$link('index', $name_of($index.file))]
        #elif $index.layout == 'paired'
            #set $index_files = [$index.file1, $index.file2]
            #set $index_links = [$link('index1', $name_of($index.file1)), $link('index2', $name_of($index.file2))]
        #else
            #set $index_files = [$index.pair.forward, $index.pair.reverse]
            #set $index_links = [$link('index1', $index.pair.element_identifier), $link('index2', $index.pair.element_identifier)]
        #end if
        #if $encoding_of($index_files[0]) != $encoding_of($index_files[-1])
            echo 'The forward and reverse reads have datatypes of different quality encodings.' >&2 && exit 1 &&
        #end if
        #for $dataset, $path in zip($index_files, $index_links)
            ln -s '$dataset' $path &&
        #end for

        node '$__tool_directory__/readsmith-extract.cjs'
            --in $reads_links[0]
            #if $reads.layout != 'single'
                --in2 $reads_links[1]
            #end if
            --index $index_links[0]
            #if $index.layout != 'single'
                --index2 $index_links[1]
            #end if
            --out reads_1.fastq
            #if $reads.layout != 'single'
                --out2 reads_2.fastq
            #end if
            #if $extra_outputs and 'report' in $extra_outputs
                --report report.json
            #end if
            #if $reads_files[0].ext.endswith('.gz')
                --compression gzip
            #end if
            #if str($start)
                --start '$start'
            #end if
            #if str($count)
                --count '$count'
            #end if
            --threads "\${GALAXY_SLOTS:-1}"
    ]]></command>
    <inputs>
        <expand macro="reads_input" name="reads" label="Reads" format="fastqsanger,fastqsanger.gz,fastqillumina,fastqillumina.gz,fastqsolexa,fastqsolexa.gz,fastq,fastq.gz" help=""/>
        <expand macro="reads_input" name="index" label="Index" format="binary" help=""/>
        <param argument="--start" type="integer" min="0" optional="true" label="First read" help="The number of the first read to take, from 0. If left empty: 0."/>
        <param argument="--count" type="integer" min="1" optional="true" label="Number of reads" help="How many reads to take. If left empty: 10, with a warning."/>
        <param name="extra_outputs" type="select" multiple="true" optional="true" display="checkboxes" label="Additional outputs">
            <option value="report">Report</option>
        </param>
    </inputs>
    <outputs>
        <data name="out_reads" format_source="reads|file" from_work_dir="reads_1.fastq" label="${tool.name} on ${on_string}: Extracted reads">
            <filter>reads['layout'] == 'single'</filter>
        </data>
        <data name="out_reads_forward" format_source="reads|file1" from_work_dir="reads_1.fastq" label="${tool.name} on ${on_string}: Extracted reads (forward)">
            <filter>reads['layout'] == 'paired'</filter>
        </data>
        <data name="out_reads_reverse" format_source="reads|file1" from_work_dir="reads_2.fastq" label="${tool.name} on ${on_string}: Extracted reads (reverse)">
            <filter>reads['layout'] == 'paired'</filter>
        </data>
        <collection name="out_reads_pair" type="paired" label="${tool.name} on ${on_string}: Extracted reads (pair)">
            <filter>reads['layout'] == 'collection'</filter>
            <data name="forward" format_source="reads|pair" from_work_dir="reads_1.fastq"/>
            <data name="reverse" format_source="reads|pair" from_work_dir="reads_2.fastq"/>
        </collection>
        <data name="out_report" format="json" from_work_dir="report.json" label="${tool.name} on ${on_string}: Report">
            <filter>extra_outputs and 'report' in extra_outputs</filter>
        </data>
    </outputs>
    <tests>
        <!-- a range of reads -->
        <test expect_num_outputs="1">
            <conditional name="reads">
                <param name="layout" value="single"/>
                <param name="file" value="illumina15_R1.fastq.gz" ftype="fastq.gz"/>
            </conditional>
            <conditional name="index">
                <param name="layout" value="single"/>
                <param name="file" value="illumina15_R1.fastq.gz.fqi" ftype="fqi"/>
            </conditional>
            <param name="start" value="0"/>
            <param name="count" value="100"/>
            <output name="out_reads" file="illumina15_R1.fastq" ftype="fastq.gz" decompress="true"/>
        </test>
    </tests>
    <help><![CDATA[
        **What it does**

        Takes a part of a FASTQ file without reading the rest of it, using the index that readsmith index
        made. The reads come out exactly as the file has them.

        Ask for a range of reads, or for one of several equal segments. Reads and segments are numbered from
        0: segments 0 to 3 of 4 are together the whole file. Give the two files of paired reads together, so
        that both give the same reads and their names are compared.
    ]]></help>
    <expand macro="citations"/>
</tool>
