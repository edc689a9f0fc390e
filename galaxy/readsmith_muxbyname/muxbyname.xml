<!-- Made by 'npm run generate'. Edit the tool's description or the generator, not this file. -->
<tool id="readsmith_muxbyname" name="readsmith muxbyname" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>Join the reads of many files into one, each named after its file</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="requirements"/>
    <required_files>
        <include path="readsmith-muxbyname.cjs"/>
    </required_files>
    <version_command>node '$__tool_directory__/readsmith-muxbyname.cjs' --version</version_command>
    <command detect_errors="exit_code"><![CDATA[
        @FUNCTIONS@
        #set $reads_files = []
        #set $reads_links = []
        #set $reads_samples = []
        #for $number, $sample in enumerate($reads.pair if $reads.layout != 'single' else $reads.file)
            #set $label = str($sample.element_identifier)
            #set $links = []
            #for $mate, $dataset in enumerate([$sample.forward, $sample.reverse] if $reads.layout != 'single' else [$sample])
                #silent $reads_files.append($dataset)
                #silent $links.append($link('reads%d_%d' % ($number + 1, $mate + 1), $label))
            #end for
            #silent $reads_links.extend($links)
            #silent $reads_samples.append(($label, $links))
        #end for
        #for $dataset in $reads_files
            #if $encoding_of($dataset) != $encoding_of($reads_files[0])
                echo 'The samples have datatypes of different quality encodings.' >&2 && exit 1 &&
                #break
            #end if
        #end for
        #for $dataset, $path in zip($reads_files, $reads_links)
            ln -s '$dataset' $path &&
        #end for

        node '$__tool_directory__/readsmith-muxbyname.cjs'
            #for $label, $links in $reads_samples
                --label=$shlex.quote($label)
                --in $links[0]
                #if $reads.layout != 'single'
                    --in2 $links[1]
                #end if
            #end for
            --out reads_1.reads
            #if $reads.layout != 'single'
                --out2 reads_2.reads
            #end if
            #if $extra_outputs and 'report' in $extra_outputs
                --report report.json
            #end if
            #if $reads_files[0].ext.endswith('.gz')
                --compression gzip
            #end if
            --keep-names=$keep_names
            --interleaved '$advanced.interleaved'
            --same-encoding=$advanced.same_encoding
            --threads "\${GALAXY_SLOTS:-1}"
    ]]></command>
    <inputs>
        <conditional name="reads">
            <param name="layout" type="select" label="Single or paired reads">
                <option value="single" selected="true">Single reads, in a list</option>
                <option value="collection">Paired reads, in a list of pairs</option>
            </param>
            <when value="single">
                <param name="file" type="data_collection" collection_type="list" format="fastqsanger,fastqsanger.gz,fastqillumina,fastqillumina.gz,fastqsolexa,fastqsolexa.gz,fastq,fastq.gz,fasta,fasta.gz" label="Reads" help="Each element's identifier is the name of its sample."/>
            </when>
            <when value="collection">
                <param name="pair" type="data_collection" collection_type="list:paired" format="fastqsanger,fastqsanger.gz,fastqillumina,fastqillumina.gz,fastqsolexa,fastqsolexa.gz,fastq,fastq.gz,fasta,fasta.gz" label="Reads" help="Each element's identifier is the name of its sample."/>
            </when>
        </conditional>
        <param argument="--keep-names" type="boolean" checked="false" label="Keep the names of the reads" help="Each header follows the sample's name and a |."/>
        <param name="extra_outputs" type="select" multiple="true" optional="true" display="checkboxes" label="Additional outputs">
            <option value="report">Report</option>
        </param>
        <section name="advanced" title="Advanced options" expanded="false">
            <param argument="--interleaved" type="select" label="Each single dataset holds pairs" help="The result is then interleaved too.">
                <option value="auto" selected="true">auto: if the first reads are named as pairs</option>
                <option value="true">true: each first mate is followed by its second</option>
                <option value="false">false: each read stands alone</option>
            </param>
            <param argument="--same-encoding" type="boolean" checked="false" label="All samples have one quality encoding" help="Choose this if merged mates with very high scores are mistaken for Phred+64."/>
        </section>
    </inputs>
    <outputs>
        <data name="out_reads" format_source="reads|file" from_work_dir="reads_1.reads" label="${tool.name} on ${on_string}: Joined reads">
            <filter>reads['layout'] == 'single'</filter>
        </data>
        <collection name="out_reads_pair" type="paired" label="${tool.name} on ${on_string}: Joined reads (pair)">
            <filter>reads['layout'] == 'collection'</filter>
            <data name="forward" format_source="reads|pair" from_work_dir="reads_1.reads"/>
            <data name="reverse" format_source="reads|pair" from_work_dir="reads_2.reads"/>
        </collection>
        <data name="out_report" format="json" from_work_dir="report.json" label="${tool.name} on ${on_string}: Report">
            <filter>extra_outputs and 'report' in extra_outputs</filter>
        </data>
    </outputs>
    <tests>
        <!-- pairs that keep their names, as a collection -->
        <test expect_num_outputs="4">
            <conditional name="reads">
                <param name="layout" value="collection"/>
                <param name="pair">
                    <collection type="list:paired">
                        <element name="liver 2.a+b">
                            <collection type="paired">
                                <element name="forward" value="pool.liver_R1.fastq" ftype="fastq"/>
                                <element name="reverse" value="pool.liver_R2.fastq" ftype="fastq"/>
                            </collection>
                        </element>
                        <element name="no reads">
                            <collection type="paired">
                                <element name="forward" value="empty.fastq" ftype="fastq"/>
                                <element name="reverse" value="empty.fastq" ftype="fastq"/>
                            </collection>
                        </element>
                        <element name="kidney_1">
                            <collection type="paired">
                                <element name="forward" value="pool.kidney_R1.fastq" ftype="fastq"/>
                                <element name="reverse" value="pool.kidney_R2.fastq" ftype="fastq"/>
                            </collection>
                        </element>
                    </collection>
                </param>
            </conditional>
            <param name="keep_names" value="true"/>
            <param name="extra_outputs" value="report"/>
            <output_collection name="out_reads_pair" type="paired">
                <element name="forward" file="joined_R1.fastq" ftype="fastq"/>
                <element name="reverse" file="joined_R2.fastq" ftype="fastq"/>
            </output_collection>
            <output name="out_report" ftype="json">
                <assert_contents>
                    <has_text text="&quot;reads&quot;: 18"/>
                </assert_contents>
            </output>
        </test>
        <!-- single reads, numbered within each sample -->
        <test expect_num_outputs="1">
            <conditional name="reads">
                <param name="layout" value="single"/>
                <param name="file">
                    <collection type="list">
                        <element name="liver" value="pool.liver_R1.fastq" ftype="fastq"/>
                        <element name="kidney" value="pool.kidney_R1.fastq" ftype="fastq"/>
                    </collection>
                </param>
            </conditional>
            <output name="out_reads" ftype="fastq">
                <assert_contents>
                    <has_text text="@liver_0 1:"/>
                    <has_text text="@liver_5 1:"/>
                    <has_text text="@kidney_0 1:"/>
                    <has_text text="@kidney_2 1:"/>
                </assert_contents>
            </output>
        </test>
        <!-- a file that is cut short -->
        <test expect_failure="true" expect_exit_code="1">
            <conditional name="reads">
                <param name="layout" value="single"/>
                <param name="file">
                    <collection type="list">
                        <element name="cut" value="truncated.fastq" ftype="fastq"/>
                    </collection>
                </param>
            </conditional>
            <assert_stderr>
                <has_text text="is it cut short?"/>
            </assert_stderr>
        </test>
    </tests>
    <help><![CDATA[
        **What it does**

        Joins the reads of many samples, in the order of the list, and names each read after its sample.
        Bases and quality scores stay as they are. The samples must have one format and one quality
        encoding.

        The reads of a sample called liver become liver_0, liver_1 and so on. If you keep the names, each
        header is "liver\|" and then the old one. demuxbyname can then give the samples back: choose the
        first field with the delimiter \|, and have it removed.

        Most programs take a read's name to end at the first space, so give the samples names without
        spaces.

        **Datatypes**

        The reads that come out have the input's datatype, and are compressed if it is.
    ]]></help>
    <expand macro="citations"/>
</tool>
