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
        #if $reads.layout == 'single'
            #set $index_files = [$reads.index_file]
            #set $index_links = [$link('index', $name_of($reads.index_file))]
        #elif $reads.layout == 'paired'
            #set $index_files = [$reads.index_file1, $reads.index_file2]
            #set $index_links = [$link('index1', $name_of($reads.index_file1)), $link('index2', $name_of($reads.index_file2))]
        #else
            #set $index_files = [$reads.index_pair.forward, $reads.index_pair.reverse]
            #set $index_links = [$link('index1', $reads.index_pair.element_identifier), $link('index2', $reads.index_pair.element_identifier)]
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
            #if $reads.layout != 'single'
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
            #if $selection.way == 'range'
                --start '$selection.start'
                --count '$selection.count'
            #end if
            #if $selection.way == 'ranges'
                --ranges=$shlex.quote(str($selection.ranges))
            #end if
            #if $selection.way == 'segment'
                --segment '$selection.segment'
                --segments '$selection.segments'
            #end if
            --interleaved '$advanced.interleaved'
            --check-names=$advanced.check_names
            --threads "\${GALAXY_SLOTS:-1}"
    ]]></command>
    <inputs>
        <expand macro="reads_input" name="reads" label="Reads" format="fastqsanger,fastqsanger.gz,fastqillumina,fastqillumina.gz,fastqsolexa,fastqsolexa.gz,fastq,fastq.gz" help="">
            <token name="single">
                <param name="index_file" type="data" format="binary" label="Index"/>
            </token>
            <token name="paired">
                <param name="index_file1" type="data" format="binary" label="Index (forward)"/>
                <param name="index_file2" type="data" format="binary" label="Index (reverse)"/>
            </token>
            <token name="collection">
                <param name="index_pair" type="data_collection" collection_type="paired" format="binary" label="Index"/>
            </token>
        </expand>
        <conditional name="selection">
            <param name="way" type="select" label="Reads to take">
                <option value="range" selected="true">One range</option>
                <option value="ranges">Several ranges</option>
                <option value="segment">One of several equal segments</option>
            </param>
            <when value="range">
                <param argument="--start" type="integer" min="0" value="0" label="First read" help="The number of the first read to take, from 0."/>
                <param argument="--count" type="integer" min="1" value="1000" label="Number of reads" help="How many reads to take."/>
            </when>
            <when value="ranges">
                <param argument="--ranges" type="text" optional="false" label="Ranges" help="Several ranges, such as 0+100,5000+20: each is its first read, from 0, and a count. They come out in the order given.">
                    <expand macro="verbatim_text"/>
                    <validator type="empty_field"/>
                </param>
            </when>
            <when value="segment">
                <param argument="--segment" type="integer" min="0" value="0" label="Segment" help="The number of the segment to take, from 0."/>
                <param argument="--segments" type="integer" min="1" value="16" label="Number of segments" help="How many segments the file is divided into."/>
            </when>
        </conditional>
        <param name="extra_outputs" type="select" multiple="true" optional="true" display="checkboxes" label="Additional outputs">
            <option value="report">Report</option>
        </param>
        <section name="advanced" title="Advanced options" expanded="false">
            <param argument="--interleaved" type="select" label="Interleaved pairs" help="Whether one file holds pairs, which segments keep together. With true, ranges must hold whole pairs too.">
                <option value="auto" selected="true">auto: if the first reads are named as pairs</option>
                <option value="true">true: each first mate is followed by its second</option>
                <option value="false">false: each read stands alone</option>
            </param>
            <param argument="--check-names" type="boolean" checked="true" label="Compare the names of mates" help="Stop if mates have different names."/>
        </section>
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
        <!-- a range of single reads -->
        <test expect_num_outputs="2">
            <conditional name="reads">
                <param name="layout" value="single"/>
                <param name="file" value="illumina15_R1.fastq.gz" ftype="fastq.gz"/>
                <param name="index_file" value="illumina15_R1.fastq.gz.fqi" ftype="binary"/>
            </conditional>
            <conditional name="selection">
                <param name="way" value="range"/>
                <param name="start" value="10"/>
                <param name="count" value="5"/>
            </conditional>
            <param name="extra_outputs" value="report"/>
            <output name="out_reads" file="illumina15_R1.range.fastq" ftype="fastq.gz" decompress="true"/>
            <output name="out_report" ftype="json">
                <assert_contents>
                    <has_text text="&quot;records&quot;: 5,"/>
                    <has_text text="&quot;recordsInFile&quot;: 100,"/>
                </assert_contents>
            </output>
        </test>
        <!-- the last segment of mates -->
        <test expect_num_outputs="2">
            <conditional name="reads">
                <param name="layout" value="paired"/>
                <param name="file1" value="illumina15_R1.fastq.gz" ftype="fastq.gz"/>
                <param name="file2" value="illumina15_R2.fastq.gz" ftype="fastq.gz"/>
                <param name="index_file1" value="illumina15_R1.fastq.gz.fqi" ftype="binary"/>
                <param name="index_file2" value="illumina15_R2.fastq.gz.fqi" ftype="binary"/>
            </conditional>
            <conditional name="selection">
                <param name="way" value="segment"/>
                <param name="segment" value="7"/>
                <param name="segments" value="8"/>
            </conditional>
            <output name="out_reads_forward" file="illumina15_R1.segment.fastq" ftype="fastq.gz" decompress="true"/>
            <output name="out_reads_reverse" file="illumina15_R2.segment.fastq" ftype="fastq.gz" decompress="true"/>
        </test>
        <!-- the last segment of mates, as a collection -->
        <test expect_num_outputs="3">
            <conditional name="reads">
                <param name="layout" value="collection"/>
                <param name="pair">
                    <collection type="paired">
                        <element name="forward" value="illumina15_R1.fastq.gz" ftype="fastq.gz"/>
                        <element name="reverse" value="illumina15_R2.fastq.gz" ftype="fastq.gz"/>
                    </collection>
                </param>
                <param name="index_pair">
                    <collection type="paired">
                        <element name="forward" value="illumina15_R1.fastq.gz.fqi" ftype="binary"/>
                        <element name="reverse" value="illumina15_R2.fastq.gz.fqi" ftype="binary"/>
                    </collection>
                </param>
            </conditional>
            <conditional name="selection">
                <param name="way" value="segment"/>
                <param name="segment" value="7"/>
                <param name="segments" value="8"/>
            </conditional>
            <output_collection name="out_reads_pair" type="paired">
                <element name="forward" file="illumina15_R1.segment.fastq" ftype="fastq.gz" decompress="true"/>
                <element name="reverse" file="illumina15_R2.segment.fastq" ftype="fastq.gz" decompress="true"/>
            </output_collection>
        </test>
        <!-- several ranges of plain text -->
        <test expect_num_outputs="1">
            <conditional name="reads">
                <param name="layout" value="single"/>
                <param name="file" value="illumina15_R1.fastq" ftype="fastq"/>
                <param name="index_file" value="illumina15_R1.fastq.fqi" ftype="binary"/>
            </conditional>
            <conditional name="selection">
                <param name="way" value="ranges"/>
                <param name="ranges" value="90+3, 0+2"/>
            </conditional>
            <output name="out_reads" file="illumina15_R1.ranges.fastq" ftype="fastq"/>
        </test>
        <!-- a segment of reads that are taken for pairs -->
        <test expect_num_outputs="2">
            <conditional name="reads">
                <param name="layout" value="single"/>
                <param name="file" value="illumina15_R1.fastq.gz" ftype="fastq.gz"/>
                <param name="index_file" value="illumina15_R1.fastq.gz.fqi" ftype="binary"/>
            </conditional>
            <conditional name="selection">
                <param name="way" value="segment"/>
                <param name="segment" value="7"/>
                <param name="segments" value="8"/>
            </conditional>
            <section name="advanced">
                <param name="interleaved" value="true"/>
                <param name="check_names" value="false"/>
            </section>
            <param name="extra_outputs" value="report"/>
            <output name="out_reads" file="illumina15_R1.segment.fastq" ftype="fastq.gz" decompress="true"/>
            <output name="out_report" ftype="json">
                <assert_contents>
                    <has_text text="&quot;interleaved&quot;: true"/>
                </assert_contents>
            </output>
        </test>
        <!-- the index of another file -->
        <test expect_failure="true" expect_exit_code="1">
            <conditional name="reads">
                <param name="layout" value="single"/>
                <param name="file" value="illumina15_R1.fastq.gz" ftype="fastq.gz"/>
                <param name="index_file" value="illumina15_R2.fastq.gz.fqi" ftype="binary"/>
            </conditional>
            <conditional name="selection">
                <param name="way" value="segment"/>
                <param name="segment" value="0"/>
                <param name="segments" value="2"/>
            </conditional>
            <assert_stderr>
                <has_text text="the index is of another file"/>
            </assert_stderr>
        </test>
    </tests>
    <help><![CDATA[
        **What it does**

        Takes a part of a FASTQ file without reading the rest of it, using the index that readsmith index
        made. The reads come out exactly as the file has them.

        Ask for a range of reads, for several, or for one of several equal segments. Reads and segments are
        numbered from 0: segments 0 to 3 of 4 are together the whole file. Give the two files of paired
        reads together, so that both give the same reads and their names are compared.

        Each file needs the index that was made from that very file. Any other index stops the job.

        **Datatypes**

        The reads that come out have the input's datatype, and are compressed if it is.

        Galaxy has no datatype for an FQI index, so an index has the datatype binary. Choose that if you
        upload one.
    ]]></help>
    <expand macro="citations"/>
</tool>
