<!-- Made by 'npm run generate'. Edit the tool's description or the generator, not this file. -->
<tool id="readsmith_index" name="readsmith index" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>Index a gzipped FASTQ file, so that any of its reads can be had at once</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="requirements"/>
    <required_files>
        <include path="readsmith-index.cjs"/>
    </required_files>
    <version_command>node '$__tool_directory__/readsmith-index.cjs' --version</version_command>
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

        node '$__tool_directory__/readsmith-index.cjs'
            --in $reads_links[0]
            #if $reads.layout != 'single'
                --in2 $reads_links[1]
            #end if
            --index index_1.fqi
            #if $reads.layout != 'single'
                --index2 index_2.fqi
            #end if
            #if $extra_outputs and 'report' in $extra_outputs
                --report report.json
            #end if
            #if $advanced.byte_distance
                --byte-distance=$shlex.quote(str($advanced.byte_distance))
            #end if
            --threads "\${GALAXY_SLOTS:-1}"
    ]]></command>
    <inputs>
        <expand macro="reads_input" name="reads" label="Reads" format="fastqsanger,fastqsanger.gz,fastqillumina,fastqillumina.gz,fastqsolexa,fastqsolexa.gz,fastq,fastq.gz" help=""/>
        <param name="extra_outputs" type="select" multiple="true" optional="true" display="checkboxes" label="Additional outputs">
            <option value="report">Report</option>
        </param>
        <section name="advanced" title="Advanced options" expanded="false">
            <param argument="--byte-distance" type="text" optional="true" label="Distance between checkpoints" help="How much of the file, as stored, lies between two places where reading can start, such as 512k or 4m. Less makes short ranges quicker to reach, and the index larger. If left empty: every 4 to 16 MiB of text, as close as an index of a thousandth of the file allows.">
                <expand macro="verbatim_text"/>
            </param>
        </section>
    </inputs>
    <outputs>
        <data name="out_index" format="binary" from_work_dir="index_1.fqi" label="${tool.name} on ${on_string}: Index">
            <filter>reads['layout'] == 'single'</filter>
        </data>
        <data name="out_index_forward" format="binary" from_work_dir="index_1.fqi" label="${tool.name} on ${on_string}: Index (forward)">
            <filter>reads['layout'] == 'paired'</filter>
        </data>
        <data name="out_index_reverse" format="binary" from_work_dir="index_2.fqi" label="${tool.name} on ${on_string}: Index (reverse)">
            <filter>reads['layout'] == 'paired'</filter>
        </data>
        <collection name="out_index_pair" type="paired" label="${tool.name} on ${on_string}: Index (pair)">
            <filter>reads['layout'] == 'collection'</filter>
            <data name="forward" format="binary" from_work_dir="index_1.fqi"/>
            <data name="reverse" format="binary" from_work_dir="index_2.fqi"/>
        </collection>
        <data name="out_report" format="json" from_work_dir="report.json" label="${tool.name} on ${on_string}: Report">
            <filter>extra_outputs and 'report' in extra_outputs</filter>
        </data>
    </outputs>
    <tests>
        <!-- single reads in plain text -->
        <test expect_num_outputs="2">
            <conditional name="reads">
                <param name="layout" value="single"/>
                <param name="file" value="illumina15_R1.fastq" ftype="fastq"/>
            </conditional>
            <section name="advanced">
                <param name="byte_distance" value="4k"/>
            </section>
            <param name="extra_outputs" value="report"/>
            <output name="out_index" ftype="binary">
                <assert_contents>
                    <has_text text="RSFQIEXT"/>
                </assert_contents>
            </output>
            <output name="out_report" ftype="json">
                <assert_contents>
                    <has_text text="&quot;records&quot;: 100,"/>
                </assert_contents>
            </output>
        </test>
        <!-- gzipped mates -->
        <test expect_num_outputs="2">
            <conditional name="reads">
                <param name="layout" value="paired"/>
                <param name="file1" value="illumina15_R1.fastq.gz" ftype="fastq.gz"/>
                <param name="file2" value="illumina15_R2.fastq.gz" ftype="fastq.gz"/>
            </conditional>
            <output name="out_index_forward" ftype="binary">
                <assert_contents>
                    <has_text text="RSFQIEXT"/>
                </assert_contents>
            </output>
            <output name="out_index_reverse" ftype="binary">
                <assert_contents>
                    <has_text text="RSFQIEXT"/>
                </assert_contents>
            </output>
        </test>
        <!-- gzipped mates, as a collection -->
        <test expect_num_outputs="3">
            <conditional name="reads">
                <param name="layout" value="collection"/>
                <param name="pair">
                    <collection type="paired">
                        <element name="forward" value="illumina15_R1.fastq.gz" ftype="fastq.gz"/>
                        <element name="reverse" value="illumina15_R2.fastq.gz" ftype="fastq.gz"/>
                    </collection>
                </param>
            </conditional>
            <output_collection name="out_index_pair" type="paired">
                <element name="forward" ftype="binary">
                    <assert_contents>
                        <has_text text="RSFQIEXT"/>
                    </assert_contents>
                </element>
                <element name="reverse" ftype="binary">
                    <assert_contents>
                        <has_text text="RSFQIEXT"/>
                    </assert_contents>
                </element>
            </output_collection>
        </test>
        <!-- a file that is cut short -->
        <test expect_failure="true" expect_exit_code="1">
            <conditional name="reads">
                <param name="layout" value="single"/>
                <param name="file" value="truncated.fastq" ftype="fastq"/>
            </conditional>
            <assert_stderr>
                <has_text text="is it cut short?"/>
            </assert_stderr>
        </test>
    </tests>
    <help><![CDATA[
        **What it does**

        A compressed FASTQ file can normally be read only from its start. This tool reads it once and makes
        a small index. With that index, readsmith extract takes any part of the file at once, so that many
        jobs can each work on a part of one large file.

        It checks every read on the way. A file that is cut short or damaged stops the job. An index fits
        only the very file that it was made from: if the file is compressed anew, index it again.

        Each file gets an index of its own, so paired reads give two. Keep them in the order of the reads.

        **Datatypes**

        Galaxy has no datatype for an FQI index, so an index has the datatype binary. Choose that if you
        upload one.
    ]]></help>
    <expand macro="citations"/>
</tool>
