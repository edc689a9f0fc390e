<!-- Made by 'npm run generate'. Edit the tool's description or the generator, not this file. -->
<tool id="readsmith_qualconv" name="readsmith qualconv" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>Detect and convert the quality encoding of FASTQ files</description>
    <macros>
        <import>macros.xml</import>
        <xml name="reads_datatype">
            <change_format>
                <when input="to" value="sanger" format="fastqsanger.gz"/>
                <when input="to" value="solexa" format="fastqsolexa.gz"/>
                <when input="to" value="illumina-1.3" format="fastqillumina.gz"/>
                <when input="to" value="illumina-1.5" format="fastqillumina.gz"/>
            </change_format>
        </xml>
    </macros>
    <expand macro="requirements"/>
    <required_files>
        <include path="readsmith-qualconv.cjs"/>
    </required_files>
    <stdio>
        <regex match="the quality encoding is ambiguous" source="stderr" level="fatal" description="The quality encoding could not be detected. Set the input's datatype to fastqsanger, fastqillumina or fastqsolexa (with .gz if it is compressed)."/>
    </stdio>
    <version_command>node '$__tool_directory__/readsmith-qualconv.cjs' --version</version_command>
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

        node '$__tool_directory__/readsmith-qualconv.cjs'
            --in $reads_links[0]
            #if $reads.layout != 'single'
                --in2 $reads_links[1]
            #end if
            --from $encoding_of($reads_files[0])
            --out reads_1.fastq
            #if $reads.layout != 'single'
                --out2 reads_2.fastq
            #end if
            #if $extra_outputs and 'report' in $extra_outputs
                --report report.json
            #end if
            #if str($to) in ['sanger', 'solexa', 'illumina-1.3', 'illumina-1.5'] or $reads_files[0].ext.endswith('.gz')
                --compression gzip
            #end if
            --to '$to'
            #if str($advanced.max_quality)
                --max-quality '$advanced.max_quality'
            #end if
            #if str($advanced.sample)
                --sample '$advanced.sample'
            #end if
            --threads "\${GALAXY_SLOTS:-1}"
    ]]></command>
    <inputs>
        <expand macro="reads_input" name="reads" label="Reads" format="fastqsanger,fastqsanger.gz,fastqillumina,fastqillumina.gz,fastqsolexa,fastqsolexa.gz,fastq,fastq.gz" help="The datatype states the quality encoding. For plain fastq it is detected."/>
        <param argument="--to" type="select" label="Quality encoding to write" help="The quality encoding to write.">
            <option value="sanger" selected="true">sanger: Phred+33, as every instrument writes today (Sanger, Illumina 1.8 and later)</option>
            <option value="solexa">solexa: log-odds scores from -5, with offset 64 (Solexa, Illumina before 1.3)</option>
            <option value="illumina-1.3">illumina-1.3: Phred+64 (Illumina 1.3 and 1.4)</option>
            <option value="illumina-1.5">illumina-1.5: Phred+64 (Illumina 1.5 to 1.7), on the same scale</option>
            <option value="same">same: that of the input</option>
        </param>
        <param name="extra_outputs" type="select" multiple="true" optional="true" display="checkboxes" label="Additional outputs">
            <option value="report">Report</option>
        </param>
        <section name="advanced" title="Advanced options" expanded="false">
            <param argument="--max-quality" type="integer" min="0" max="93" optional="true" label="Highest quality score" help="Lower every score above this Phred score to it. If left empty: the highest that the target can hold."/>
            <param argument="--sample" type="integer" min="1" optional="true" label="Reads to detect the encoding from" help="How many records of each file to detect the encoding from. If left empty: 10,000, or fewer once they hold 5,000,000 bases."/>
        </section>
    </inputs>
    <outputs>
        <data name="out_reads" format_source="reads|file" from_work_dir="reads_1.fastq" label="${tool.name} on ${on_string}: Converted reads">
            <filter>reads['layout'] == 'single'</filter>
            <expand macro="reads_datatype"/>
        </data>
        <data name="out_reads_forward" format_source="reads|file1" from_work_dir="reads_1.fastq" label="${tool.name} on ${on_string}: Converted reads (forward)">
            <filter>reads['layout'] == 'paired'</filter>
            <expand macro="reads_datatype"/>
        </data>
        <data name="out_reads_reverse" format_source="reads|file1" from_work_dir="reads_2.fastq" label="${tool.name} on ${on_string}: Converted reads (reverse)">
            <filter>reads['layout'] == 'paired'</filter>
            <expand macro="reads_datatype"/>
        </data>
        <collection name="out_reads_pair" type="paired" label="${tool.name} on ${on_string}: Converted reads (pair)">
            <filter>reads['layout'] == 'collection'</filter>
            <data name="forward" format_source="reads|pair" from_work_dir="reads_1.fastq">
                <expand macro="reads_datatype"/>
            </data>
            <data name="reverse" format_source="reads|pair" from_work_dir="reads_2.fastq">
                <expand macro="reads_datatype"/>
            </data>
        </collection>
        <data name="out_report" format="json" from_work_dir="report.json" label="${tool.name} on ${on_string}: Report">
            <filter>extra_outputs and 'report' in extra_outputs</filter>
        </data>
    </outputs>
    <tests>
        <!-- single reads of a detected encoding -->
        <test expect_num_outputs="2">
            <conditional name="reads">
                <param name="layout" value="single"/>
                <param name="file" value="illumina15_R1.fastq" ftype="fastq"/>
            </conditional>
            <param name="extra_outputs" value="report"/>
            <output name="out_reads" file="illumina15_R1.sanger.fastq" ftype="fastqsanger.gz" decompress="true"/>
            <output name="out_report" ftype="json">
                <assert_contents>
                    <has_text text="&quot;from&quot;: &quot;illumina-1.5&quot;"/>
                    <has_text text="&quot;reads&quot;: 100,"/>
                </assert_contents>
            </output>
        </test>
        <!-- gzipped mates of a stated encoding -->
        <test expect_num_outputs="2">
            <conditional name="reads">
                <param name="layout" value="paired"/>
                <param name="file1" value="illumina15_R1.fastq.gz" ftype="fastqillumina.gz"/>
                <param name="file2" value="illumina15_R2.fastq.gz" ftype="fastqillumina.gz"/>
            </conditional>
            <output name="out_reads_forward" file="illumina15_R1.sanger.fastq" ftype="fastqsanger.gz" decompress="true"/>
            <output name="out_reads_reverse" file="illumina15_R2.sanger.fastq" ftype="fastqsanger.gz" decompress="true"/>
        </test>
        <!-- gzipped mates of a stated encoding, as a collection -->
        <test expect_num_outputs="3">
            <conditional name="reads">
                <param name="layout" value="collection"/>
                <param name="pair">
                    <collection type="paired">
                        <element name="forward" value="illumina15_R1.fastq.gz" ftype="fastqillumina.gz"/>
                        <element name="reverse" value="illumina15_R2.fastq.gz" ftype="fastqillumina.gz"/>
                    </collection>
                </param>
            </conditional>
            <output_collection name="out_reads_pair" type="paired">
                <element name="forward" file="illumina15_R1.sanger.fastq" ftype="fastqsanger.gz" decompress="true"/>
                <element name="reverse" file="illumina15_R2.sanger.fastq" ftype="fastqsanger.gz" decompress="true"/>
            </output_collection>
        </test>
        <!-- Sanger to Phred+64 -->
        <test expect_num_outputs="1">
            <conditional name="reads">
                <param name="layout" value="single"/>
                <param name="file" value="illumina15_R1.sanger.fastq" ftype="fastqsanger"/>
            </conditional>
            <param name="to" value="illumina-1.3"/>
            <output name="out_reads" file="illumina15_R1.fastq" ftype="fastqillumina.gz" decompress="true"/>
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

        A FASTQ file gives each base a quality score, written as one character. Instruments before 2011 used
        other characters for the same scores, and most tools now read only the Sanger kind. This tool
        rewrites the scores from one kind to another. Read names, bases and the order of the reads stay as
        they are.

        It checks every read on the way. A file that is cut short or damaged, or that mixes kinds of scores,
        stops the job with a message that names the read.

        Give the two files of paired reads together, so that both get the same treatment and their numbers
        of reads are compared.

        **Datatypes**

        The datatype of the input tells the tool how quality scores are written: fastqsanger is Phred+33,
        fastqillumina is Phred+64, and fastqsolexa is Solexa+64. For plain fastq the tool works it out from
        the first reads. If they leave it open, the job stops: set the datatype with the pencil icon of the
        dataset, and run the job again.

        The output is compressed with gzip, and has the datatype of the encoding that you chose. If you keep
        the input's encoding, it has the input's datatype.
    ]]></help>
    <expand macro="citations"/>
</tool>
