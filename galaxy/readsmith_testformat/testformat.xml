<!-- Made by 'npm run generate'. Edit the tool's description or the generator, not this file. -->
<tool id="readsmith_testformat" name="readsmith testformat" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>Report the format, composition and quality of a file of reads</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="requirements"/>
    <required_files>
        <include path="readsmith-testformat.cjs"/>
    </required_files>
    <version_command>node '$__tool_directory__/readsmith-testformat.cjs' --version</version_command>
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

        node '$__tool_directory__/readsmith-testformat.cjs'
            --in $reads_links[0]
            #if $reads.layout != 'single'
                --in2 $reads_links[1]
            #end if
            --out summary.text
            #if $extra_outputs and 'qhist' in $extra_outputs
                --qhist qhist.tsv
            #end if
            #if $extra_outputs and 'ihist' in $extra_outputs
                --ihist ihist.tsv
            #end if
            #if $extra_outputs and 'lhist' in $extra_outputs
                --lhist lhist.tsv
            #end if
            #if $extra_outputs and 'bhist' in $extra_outputs
                --bhist bhist.tsv
            #end if
            #if $extra_outputs and 'gchist' in $extra_outputs
                --gchist gchist.tsv
            #end if
            #if $extra_outputs and 'khist' in $extra_outputs
                --khist khist.tsv
            #end if
            #if $extra_outputs and 'zmwhist' in $extra_outputs
                --zmwhist zmwhist.tsv
            #end if
            #if $extra_outputs and 'barcodes' in $extra_outputs
                --barcodes barcodes.tsv
            #end if
            #if $extra_outputs and 'junk' in $extra_outputs
                --junk junk.text
            #end if
            #if $extra_outputs and 'report' in $extra_outputs
                --report report.json
            #end if
            --full=$full
            --merge=$merge
            --sketch=$sketch
            --trim=$trim
            #if $advanced.barcodelist
                --barcodelist=$shlex.quote(str($advanced.barcodelist))
            #end if
            --edist=$advanced.edist
            --interleaved '$advanced.interleaved'
            --qin '$advanced.qin'
            --bhistlen '$advanced.bhistlen'
            --threads "\${GALAXY_SLOTS:-1}"
    ]]></command>
    <inputs>
        <expand macro="reads_input" name="reads" label="Reads" format="fastqsanger,fastqsanger.gz,fastqillumina,fastqillumina.gz,fastqsolexa,fastqsolexa.gz,fastq,fastq.gz,fasta,fasta.gz,sam,bam,unsorted.bam,qname_sorted.bam" help=""/>
        <param argument="--full" type="boolean" checked="true" label="Read the whole file" help="Read the whole file. If false, report the format, lengths and content of about its first 10,000 reads."/>
        <param argument="--merge" type="boolean" checked="true" label="Insert sizes and adapters" help="Find insert sizes and adapters from where mates overlap."/>
        <param argument="--sketch" type="boolean" checked="true" label="Distinct 31-mers" help="Estimate the number of distinct 31-mers."/>
        <param argument="--trim" type="boolean" checked="true" label="Effect of quality trimming" help="Find what quality trimming would remove at Q5, Q10, Q15 and Q20."/>
        <param name="extra_outputs" type="select" multiple="true" optional="true" display="checkboxes" label="Additional outputs">
            <option value="qhist">Bases by quality</option>
            <option value="ihist">Pairs by insert size</option>
            <option value="lhist">Reads by length</option>
            <option value="bhist">Bases by position</option>
            <option value="gchist">Reads by GC content</option>
            <option value="khist">31-mers by depth</option>
            <option value="zmwhist">ZMWs by number of reads</option>
            <option value="barcodes">Barcodes</option>
            <option value="junk">Titles of junk reads</option>
            <option value="report">Report</option>
        </param>
        <section name="advanced" title="Advanced options" expanded="false">
            <param argument="--barcodelist" type="text" optional="true" label="Expected barcodes" help="With commas between them. Reads with other barcodes are counted.">
                <expand macro="verbatim_text"/>
                <validator type="regex" message="The text may not have a slash">[^/]*\Z</validator>
            </param>
            <param argument="--edist" type="boolean" checked="false" label="Distance to the nearest expected barcode" help="List each barcode with the nearest of --barcodelist, and the edit distance to it."/>
            <param argument="--interleaved" type="select" label="One file holds pairs" help="Whether one input holds pairs.">
                <option value="auto" selected="true">auto: if the first reads are named as pairs</option>
                <option value="true">true: each first mate is followed by its second</option>
                <option value="false">false: each read stands alone</option>
            </param>
            <param argument="--qin" type="select" label="Quality encoding" help="The quality encoding of the input.">
                <option value="auto" selected="true">auto: detect it from the first records</option>
                <option value="sanger">sanger: Phred+33, as every instrument writes today (Sanger, Illumina 1.8 and later)</option>
                <option value="solexa">solexa: log-odds scores from -5, with offset 64 (Solexa, Illumina before 1.3)</option>
                <option value="illumina-1.3">illumina-1.3: Phred+64 (Illumina 1.3 and 1.4)</option>
                <option value="illumina-1.5">illumina-1.5: Phred+64 (Illumina 1.5 to 1.7), on the same scale</option>
            </param>
            <param argument="--bhistlen" type="integer" min="0" value="10000" label="Longest read for the bases by position" help="Leave longer reads out of --bhist. 0 leaves out none."/>
        </section>
    </inputs>
    <outputs>
        <data name="out_summary" format="txt" from_work_dir="summary.text" label="${tool.name} on ${on_string}: Summary"/>
        <data name="out_qhist" format="tabular" from_work_dir="qhist.tsv" label="${tool.name} on ${on_string}: Bases by quality">
            <filter>extra_outputs and 'qhist' in extra_outputs</filter>
        </data>
        <data name="out_ihist" format="tabular" from_work_dir="ihist.tsv" label="${tool.name} on ${on_string}: Pairs by insert size">
            <filter>extra_outputs and 'ihist' in extra_outputs</filter>
        </data>
        <data name="out_lhist" format="tabular" from_work_dir="lhist.tsv" label="${tool.name} on ${on_string}: Reads by length">
            <filter>extra_outputs and 'lhist' in extra_outputs</filter>
        </data>
        <data name="out_bhist" format="tabular" from_work_dir="bhist.tsv" label="${tool.name} on ${on_string}: Bases by position">
            <filter>extra_outputs and 'bhist' in extra_outputs</filter>
        </data>
        <data name="out_gchist" format="tabular" from_work_dir="gchist.tsv" label="${tool.name} on ${on_string}: Reads by GC content">
            <filter>extra_outputs and 'gchist' in extra_outputs</filter>
        </data>
        <data name="out_khist" format="tabular" from_work_dir="khist.tsv" label="${tool.name} on ${on_string}: 31-mers by depth">
            <filter>extra_outputs and 'khist' in extra_outputs</filter>
        </data>
        <data name="out_zmwhist" format="tabular" from_work_dir="zmwhist.tsv" label="${tool.name} on ${on_string}: ZMWs by number of reads">
            <filter>extra_outputs and 'zmwhist' in extra_outputs</filter>
        </data>
        <data name="out_barcodes" format="tabular" from_work_dir="barcodes.tsv" label="${tool.name} on ${on_string}: Barcodes">
            <filter>extra_outputs and 'barcodes' in extra_outputs</filter>
        </data>
        <data name="out_junk" format="txt" from_work_dir="junk.text" label="${tool.name} on ${on_string}: Titles of junk reads">
            <filter>extra_outputs and 'junk' in extra_outputs</filter>
        </data>
        <data name="out_report" format="json" from_work_dir="report.json" label="${tool.name} on ${on_string}: Report">
            <filter>extra_outputs and 'report' in extra_outputs</filter>
        </data>
    </outputs>
    <tests>
        <!-- gzipped mates in Phred+64, with tables -->
        <test expect_num_outputs="8">
            <conditional name="reads">
                <param name="layout" value="paired"/>
                <param name="file1" value="illumina15_R1.fastq.gz" ftype="fastq.gz"/>
                <param name="file2" value="illumina15_R2.fastq.gz" ftype="fastq.gz"/>
            </conditional>
            <param name="extra_outputs" value="qhist,lhist,bhist,gchist,khist,barcodes,report"/>
            <output name="out_summary" ftype="txt">
                <assert_contents>
                    <has_text_matching expression="Compression\tgz"/>
                    <has_text_matching expression="QualOffset\t64"/>
                    <has_text_matching expression="Reads\t\t200\n"/>
                    <has_text_matching expression="Mergable\t"/>
                    <has_text_matching expression="Cardinality\t\d+"/>
                </assert_contents>
            </output>
            <output name="out_qhist" ftype="tabular">
                <assert_contents>
                    <has_text text="#QErrorRate"/>
                </assert_contents>
            </output>
            <output name="out_lhist" ftype="tabular">
                <assert_contents>
                    <has_text_matching expression="#Length\tCount\n\d+\t200\n"/>
                </assert_contents>
            </output>
            <output name="out_bhist" ftype="tabular">
                <assert_contents>
                    <has_text text="#Pos"/>
                </assert_contents>
            </output>
            <output name="out_gchist" ftype="tabular">
                <assert_contents>
                    <has_text text="#Median"/>
                </assert_contents>
            </output>
            <output name="out_khist" ftype="tabular">
                <assert_contents>
                    <has_text text="#Depth"/>
                </assert_contents>
            </output>
            <output name="out_barcodes" ftype="tabular">
                <assert_contents>
                    <has_text text="#Barcodes"/>
                </assert_contents>
            </output>
            <output name="out_report" ftype="json">
                <assert_contents>
                    <has_text text="&quot;layout&quot;: &quot;twins&quot;"/>
                    <has_text text="&quot;pairs&quot;: 100,"/>
                </assert_contents>
            </output>
        </test>
        <!-- gzipped mates in Phred+64, with tables, as a collection -->
        <test expect_num_outputs="8">
            <conditional name="reads">
                <param name="layout" value="collection"/>
                <param name="pair">
                    <collection type="paired">
                        <element name="forward" value="illumina15_R1.fastq.gz" ftype="fastq.gz"/>
                        <element name="reverse" value="illumina15_R2.fastq.gz" ftype="fastq.gz"/>
                    </collection>
                </param>
            </conditional>
            <param name="extra_outputs" value="qhist,lhist,bhist,gchist,khist,barcodes,report"/>
            <output name="out_summary" ftype="txt">
                <assert_contents>
                    <has_text_matching expression="Compression\tgz"/>
                    <has_text_matching expression="QualOffset\t64"/>
                    <has_text_matching expression="Reads\t\t200\n"/>
                    <has_text_matching expression="Mergable\t"/>
                    <has_text_matching expression="Cardinality\t\d+"/>
                </assert_contents>
            </output>
            <output name="out_qhist" ftype="tabular">
                <assert_contents>
                    <has_text text="#QErrorRate"/>
                </assert_contents>
            </output>
            <output name="out_lhist" ftype="tabular">
                <assert_contents>
                    <has_text_matching expression="#Length\tCount\n\d+\t200\n"/>
                </assert_contents>
            </output>
            <output name="out_bhist" ftype="tabular">
                <assert_contents>
                    <has_text text="#Pos"/>
                </assert_contents>
            </output>
            <output name="out_gchist" ftype="tabular">
                <assert_contents>
                    <has_text text="#Median"/>
                </assert_contents>
            </output>
            <output name="out_khist" ftype="tabular">
                <assert_contents>
                    <has_text text="#Depth"/>
                </assert_contents>
            </output>
            <output name="out_barcodes" ftype="tabular">
                <assert_contents>
                    <has_text text="#Barcodes"/>
                </assert_contents>
            </output>
            <output name="out_report" ftype="json">
                <assert_contents>
                    <has_text text="&quot;layout&quot;: &quot;twins&quot;"/>
                    <has_text text="&quot;pairs&quot;: 100,"/>
                </assert_contents>
            </output>
        </test>
        <!-- the head of a BAM file -->
        <test expect_num_outputs="1">
            <conditional name="reads">
                <param name="layout" value="single"/>
                <param name="file" value="liver.bam" ftype="bam"/>
            </conditional>
            <param name="full" value="false"/>
            <output name="out_summary" ftype="txt">
                <assert_contents>
                    <has_text_matching expression="Format\t\tbam"/>
                    <has_text_matching expression="SampledReads\t\d+"/>
                </assert_contents>
            </output>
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

        Tells what a file of reads holds: its format and quality encoding, how many reads and bases there
        are, their lengths, GC content and quality, and how much trimming would remove. It changes nothing.

        Give the two files of paired reads together. Where the two reads of a pair overlap, they show how
        long the fragment was and whether they ran into the adapter. Fragments longer than both reads
        together are not seen.

        A read with a character that is not a base is counted as junk. A file that is cut short stops the
        job.
    ]]></help>
    <expand macro="citations"/>
</tool>
