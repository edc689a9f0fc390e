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
        #if $encoding_of($reads_files[0]) != $encoding_of($reads_files[-1])
            echo 'The forward and reverse reads have datatypes of different quality encodings.' >&2 && exit 1 &&
        #end if
        #for $dataset, $path in zip($reads_files, $reads_links)
            ln -s '$dataset' $path &&
        #end for
        #if $samplesheet
            #set $samplesheet_files = [$samplesheet]
            #set $samplesheet_links = [$link('samplesheet', $name_of($samplesheet))]
            #for $dataset, $path in zip($samplesheet_files, $samplesheet_links)
                ln -s '$dataset' $path &&
            #end for
        #end if
        #if $names_file
            #set $names_file_files = [$names_file]
            #set $names_file_links = [$link('names_file', $name_of($names_file))]
            #for $dataset, $path in zip($names_file_files, $names_file_links)
                ln -s '$dataset' $path &&
            #end for
        #end if
        #if $i1
            #set $i1_files = [$i1]
            #set $i1_links = [$link('i1', $name_of($i1))]
            #for $dataset, $path in zip($i1_files, $i1_links)
                ln -s '$dataset' $path &&
            #end for
        #end if
        #if $i2
            #set $i2_files = [$i2]
            #set $i2_links = [$link('i2', $name_of($i2))]
            #for $dataset, $path in zip($i2_files, $i2_links)
                ln -s '$dataset' $path &&
            #end for
        #end if
        #if $index_sets
            #set $index_sets_files = [$index_sets]
            #set $index_sets_links = [$link('index_sets', $name_of($index_sets))]
            #for $dataset, $path in zip($index_sets_files, $index_sets_links)
                ln -s '$dataset' $path &&
            #end for
        #end if
        mkdir samples &&

        node '$__tool_directory__/readsmith-demuxbyname.cjs'
            --in $reads_links[0]
            #if $reads.layout != 'single'
                --in2 $reads_links[1]
            #end if
            #if $samplesheet
                --samplesheet $samplesheet_links[0]
            #end if
            #if $names_file
                --names $names_file_links[0]
            #end if
            #if $i1
                --i1 $i1_links[0]
            #end if
            #if $i2
                --i2 $i2_links[0]
            #end if
            #if $index_sets
                --index-sets $index_sets_links[0]
            #end if
            #if $reads.layout != 'single'
                --out 'samples/%.forward.${reads_files[0].ext}'
                --out2 'samples/%.reverse.${reads_files[0].ext}'
            #else
                --out 'samples/%.single.${reads_files[0].ext}'
            #end if
            --outu unmatched_1.reads
            #if $reads.layout != 'single'
                --outu2 unmatched_2.reads
            #end if
            --stats stats.tsv
            #if $extra_outputs and 'multiqc' in $extra_outputs
                --multiqc multiqc.json
            #end if
            #if $extra_outputs and 'report' in $extra_outputs
                --report report.json
            #end if
            #if $reads_files[0].ext.endswith('.gz')
                --compression gzip
            #end if
            --keep-empty
            #if $mode.way == 'barcode'
                --barcode
            #end if
            #if $mode.way == 'field'
                --delimiter=$shlex.quote(str($mode.delimiter))
                --column '$mode.column'
            #end if
            #if $mode.way == 'last_field'
                --suffix-mode
                --delimiter=$shlex.quote(str($mode.delimiter))
            #end if
            #if $mode.way == 'suffix'
                --suffix-mode
                --length '$mode.length'
            #end if
            #if $mode.way == 'prefix'
                --length '$mode.length'
            #end if
            #if $mode.way == 'substring'
                --substring
            #end if
            #if $mode.way == 'header'
                --header
            #end if
            #if $mode.way == 'chrom'
                --chrom
            #end if
            #if $names
                --names=$shlex.quote(str($names))
            #end if
            #if str($hdist)
                --hdist '$hdist'
            #end if
            --per-index=$advanced.per_index
            --interleaved '$advanced.interleaved'
            #if str($advanced.lane)
                --lane '$advanced.lane'
            #end if
            #if $advanced.flow_cell
                --flow-cell=$shlex.quote(str($advanced.flow_cell))
            #end if
            --i5-orientation '$advanced.i5_orientation'
            --min-reads '$advanced.min_reads'
            --strip-key=$advanced.strip_key
            --max-samples '$advanced.max_samples'
            --threads "\${GALAXY_SLOTS:-1}"
    ]]></command>
    <inputs>
        <expand macro="reads_input" name="reads" label="Reads" format="fastqsanger,fastqsanger.gz,fastqillumina,fastqillumina.gz,fastqsolexa,fastqsolexa.gz,fastq,fastq.gz,fasta,fasta.gz,sam" help=""/>
        <param name="samplesheet" type="data" format="txt,csv,tsv,tabular,xlsx" optional="true" label="Sample sheet"/>
        <param name="names_file" type="data" format="txt,csv,tsv,tabular,xlsx" optional="true" label="File of names or barcodes, one on each line"/>
        <param name="i1" type="data" format="fastqsanger,fastqsanger.gz,fastqillumina,fastqillumina.gz,fastqsolexa,fastqsolexa.gz,fastq,fastq.gz" optional="true" label="Index reads of i7 (I1)"/>
        <param name="i2" type="data" format="fastqsanger,fastqsanger.gz,fastqillumina,fastqillumina.gz,fastqsolexa,fastqsolexa.gz,fastq,fastq.gz" optional="true" label="Index reads of i5 (I2)"/>
        <param name="index_sets" type="data" format="txt,csv,tsv,tabular,xlsx" optional="true" label="10x Genomics' table of index sets, for a sheet that names them"/>
        <conditional name="mode">
            <param name="way" type="select" label="What tells the samples apart">
                <option value="barcode" selected="true">The barcode: of the header, a BC tag or the index reads</option>
                <option value="field">A field of the header</option>
                <option value="last_field">The last field of the header</option>
                <option value="suffix">The end of the header</option>
                <option value="prefix">The start of the header</option>
                <option value="substring">A listed name, anywhere in the header</option>
                <option value="header">The whole header</option>
                <option value="chrom">The reference that a read is aligned to (SAM)</option>
            </param>
            <when value="barcode"/>
            <when value="field">
                <param argument="--delimiter" type="text" optional="false" label="Delimiter" help="One character stands for itself, and more are a regular expression. You may also write space, tab or whitespace.">
                    <expand macro="verbatim_text"/>
                    <validator type="empty_field"/>
                </param>
                <param argument="--column" type="integer" min="1" value="1" label="Field" help="The key is this field between delimiters, counted from 1."/>
            </when>
            <when value="last_field">
                <param argument="--delimiter" type="text" optional="false" label="Delimiter" help="One character stands for itself, and more are a regular expression. You may also write space, tab or whitespace.">
                    <expand macro="verbatim_text"/>
                    <validator type="empty_field"/>
                </param>
            </when>
            <when value="suffix">
                <param argument="--length" type="integer" min="0" value="8" label="Number of characters" help="Give at least 1. Listed names count with their own lengths."/>
            </when>
            <when value="prefix">
                <param argument="--length" type="integer" min="0" value="8" label="Number of characters" help="Give at least 1. Listed names count with their own lengths."/>
            </when>
            <when value="substring"/>
            <when value="header"/>
            <when value="chrom"/>
        </conditional>
        <param argument="--names" type="text" optional="true" label="Names or barcodes" help="With commas between them. They add to those of the file of names. Leave both empty if you give a sample sheet.">
            <expand macro="verbatim_text"/>
            <validator type="regex" message="The text may not have a slash">[^/]*\Z</validator>
        </param>
        <param argument="--hdist" type="integer" min="0" optional="true" label="Mismatches allowed" help="How many mismatches a key may have with a listed name, summed over both indexes. If left empty: the sample sheet's limits, or else 0."/>
        <param name="extra_outputs" type="select" multiple="true" optional="true" display="checkboxes" label="Additional outputs">
            <option value="multiqc">Counts for MultiQC</option>
            <option value="report">Report</option>
        </param>
        <section name="advanced" title="Advanced options" expanded="false">
            <param argument="--per-index" type="boolean" checked="false" label="Count mismatches for each index" help="Allow that many in each of the two indexes, as Illumina's software does."/>
            <param argument="--interleaved" type="select" label="One dataset holds pairs" help="Both mates of such a pair go into one dataset.">
                <option value="auto" selected="true">auto: if the first reads are named as pairs</option>
                <option value="true">true: each first mate is followed by its second</option>
                <option value="false">false: each read stands alone</option>
            </param>
            <param argument="--lane" type="integer" min="1" optional="true" label="Lane" help="Use only the rows of the sample sheet for this lane. Reads whose Illumina, AVITI or MGI header names another lane are unmatched."/>
            <param argument="--flow-cell" type="text" optional="true" label="Flow cell" help="Use only the rows of a MinKNOW sheet that have this flow_cell_id or position_id. Reads that name another flow cell than those rows are unmatched.">
                <expand macro="verbatim_text"/>
            </param>
            <param argument="--i5-orientation" type="select" label="Orientation of i5" help="Which way round the reads have the second index.">
                <option value="auto" selected="true">auto: as listed, unless the first reads clearly match a sample sheet only the other way, which a warning says</option>
                <option value="listed">listed: as the sheet or the list has it</option>
                <option value="reverse">reverse: the reverse complement of that</option>
            </param>
            <param argument="--min-reads" type="integer" min="0" value="0" label="Fewest reads of a sample" help="Count a sample with fewer reads than this as unmatched. Mates count as two. The input is then read twice."/>
            <param argument="--strip-key" type="boolean" checked="false" label="Remove the first field from each header" help="For a key in the first field. It gives back the headers that muxbyname kept."/>
            <param argument="--max-samples" type="integer" min="1" value="4000" label="Most samples" help="Stop if more samples than this would get a file, which most often means a wrong mode."/>
        </section>
    </inputs>
    <outputs>
        <collection name="out_samples" type="list" label="${tool.name} on ${on_string}: Samples">
            <filter>reads['layout'] == 'single'</filter>
            <discover_datasets pattern="(?P&lt;designation&gt;.+)\.single\.(?P&lt;ext&gt;.+)" directory="samples"/>
        </collection>
        <collection name="out_samples_pair" type="list:paired" label="${tool.name} on ${on_string}: Samples (pairs)">
            <filter>reads['layout'] != 'single'</filter>
            <discover_datasets pattern="(?P&lt;identifier_0&gt;.+)\.(?P&lt;identifier_1&gt;forward|reverse)\.(?P&lt;ext&gt;.+)" directory="samples"/>
        </collection>
        <data name="out_unmatched" format_source="reads|file" from_work_dir="unmatched_1.reads" label="${tool.name} on ${on_string}: Unmatched reads">
            <filter>reads['layout'] == 'single'</filter>
        </data>
        <data name="out_unmatched_forward" format_source="reads|file1" from_work_dir="unmatched_1.reads" label="${tool.name} on ${on_string}: Unmatched reads (forward)">
            <filter>reads['layout'] == 'paired'</filter>
        </data>
        <data name="out_unmatched_reverse" format_source="reads|file1" from_work_dir="unmatched_2.reads" label="${tool.name} on ${on_string}: Unmatched reads (reverse)">
            <filter>reads['layout'] == 'paired'</filter>
        </data>
        <collection name="out_unmatched_pair" type="paired" label="${tool.name} on ${on_string}: Unmatched reads (pair)">
            <filter>reads['layout'] == 'collection'</filter>
            <data name="forward" format_source="reads|pair" from_work_dir="unmatched_1.reads"/>
            <data name="reverse" format_source="reads|pair" from_work_dir="unmatched_2.reads"/>
        </collection>
        <data name="out_stats" format="tabular" from_work_dir="stats.tsv" label="${tool.name} on ${on_string}: Counts"/>
        <data name="out_multiqc" format="json" from_work_dir="multiqc.json" label="${tool.name} on ${on_string}: Counts for MultiQC">
            <filter>extra_outputs and 'multiqc' in extra_outputs</filter>
        </data>
        <data name="out_report" format="json" from_work_dir="report.json" label="${tool.name} on ${on_string}: Report">
            <filter>extra_outputs and 'report' in extra_outputs</filter>
        </data>
    </outputs>
    <tests>
        <!-- pairs by a sample sheet, with one mismatch -->
        <test expect_num_outputs="6">
            <conditional name="reads">
                <param name="layout" value="paired"/>
                <param name="file1" value="pool_R1.fastq" ftype="fastq"/>
                <param name="file2" value="pool_R2.fastq" ftype="fastq"/>
            </conditional>
            <param name="samplesheet" value="pool.csv" ftype="txt"/>
            <conditional name="mode">
                <param name="way" value="barcode"/>
            </conditional>
            <param name="hdist" value="1"/>
            <param name="extra_outputs" value="multiqc,report"/>
            <output name="out_unmatched_forward" file="pool.unmatched_R1.fastq" ftype="fastq"/>
            <output name="out_unmatched_reverse" file="pool.unmatched_R2.fastq" ftype="fastq"/>
            <output name="out_stats" ftype="tabular">
                <assert_contents>
                    <has_text text="liver 2.a+b&#9;12&#9;1200"/>
                    <has_text text="no reads&#9;0&#9;0"/>
                </assert_contents>
            </output>
            <output name="out_multiqc" ftype="json">
                <assert_contents>
                    <has_text text="&quot;Assigned&quot;: 12"/>
                </assert_contents>
            </output>
            <output name="out_report" ftype="json">
                <assert_contents>
                    <has_text text="CCCCCCCC+GGGGGGGG"/>
                </assert_contents>
            </output>
            <output_collection name="out_samples_pair" type="list:paired" count="3">
                <element name="kidney_1">
                    <element name="forward" file="pool.kidney_R1.fastq" ftype="fastq"/>
                    <element name="reverse" file="pool.kidney_R2.fastq" ftype="fastq"/>
                </element>
                <element name="liver 2.a+b">
                    <element name="forward" file="pool.liver_R1.fastq" ftype="fastq"/>
                    <element name="reverse" file="pool.liver_R2.fastq" ftype="fastq"/>
                </element>
                <element name="no reads">
                    <element name="forward" file="empty.fastq" ftype="fastq"/>
                    <element name="reverse" file="empty.fastq" ftype="fastq"/>
                </element>
            </output_collection>
        </test>
        <!-- pairs by a sample sheet, with one mismatch, as a collection -->
        <test expect_num_outputs="7">
            <conditional name="reads">
                <param name="layout" value="collection"/>
                <param name="pair">
                    <collection type="paired">
                        <element name="forward" value="pool_R1.fastq" ftype="fastq"/>
                        <element name="reverse" value="pool_R2.fastq" ftype="fastq"/>
                    </collection>
                </param>
            </conditional>
            <param name="samplesheet" value="pool.csv" ftype="txt"/>
            <conditional name="mode">
                <param name="way" value="barcode"/>
            </conditional>
            <param name="hdist" value="1"/>
            <param name="extra_outputs" value="multiqc,report"/>
            <output_collection name="out_unmatched_pair" type="paired">
                <element name="forward" file="pool.unmatched_R1.fastq" ftype="fastq"/>
                <element name="reverse" file="pool.unmatched_R2.fastq" ftype="fastq"/>
            </output_collection>
            <output name="out_stats" ftype="tabular">
                <assert_contents>
                    <has_text text="liver 2.a+b&#9;12&#9;1200"/>
                    <has_text text="no reads&#9;0&#9;0"/>
                </assert_contents>
            </output>
            <output name="out_multiqc" ftype="json">
                <assert_contents>
                    <has_text text="&quot;Assigned&quot;: 12"/>
                </assert_contents>
            </output>
            <output name="out_report" ftype="json">
                <assert_contents>
                    <has_text text="CCCCCCCC+GGGGGGGG"/>
                </assert_contents>
            </output>
            <output_collection name="out_samples_pair" type="list:paired" count="3">
                <element name="kidney_1">
                    <element name="forward" file="pool.kidney_R1.fastq" ftype="fastq"/>
                    <element name="reverse" file="pool.kidney_R2.fastq" ftype="fastq"/>
                </element>
                <element name="liver 2.a+b">
                    <element name="forward" file="pool.liver_R1.fastq" ftype="fastq"/>
                    <element name="reverse" file="pool.liver_R2.fastq" ftype="fastq"/>
                </element>
                <element name="no reads">
                    <element name="forward" file="empty.fastq" ftype="fastq"/>
                    <element name="reverse" file="empty.fastq" ftype="fastq"/>
                </element>
            </output_collection>
        </test>
        <!-- pairs by index reads and named index sets, with the sheet's mismatches and i5 reversed -->
        <test expect_num_outputs="4">
            <conditional name="reads">
                <param name="layout" value="paired"/>
                <param name="file1" value="pool_R1.fastq" ftype="fastq"/>
                <param name="file2" value="pool_R2.fastq" ftype="fastq"/>
            </conditional>
            <param name="samplesheet" value="pool.by-set.csv" ftype="txt"/>
            <param name="i1" value="pool_I1.fastq" ftype="fastq"/>
            <param name="i2" value="pool_I2.fastq" ftype="fastq"/>
            <param name="index_sets" value="pool.sets.csv" ftype="txt"/>
            <conditional name="mode">
                <param name="way" value="barcode"/>
            </conditional>
            <section name="advanced">
                <param name="i5_orientation" value="reverse"/>
            </section>
            <output name="out_unmatched_forward" file="pool.unmatched_R1.fastq" ftype="fastq"/>
            <output name="out_unmatched_reverse" file="pool.unmatched_R2.fastq" ftype="fastq"/>
            <output_collection name="out_samples_pair" type="list:paired" count="3">
                <element name="kidney_1">
                    <element name="forward" file="pool.kidney_R1.fastq" ftype="fastq"/>
                    <element name="reverse" file="pool.kidney_R2.fastq" ftype="fastq"/>
                </element>
                <element name="liver 2.a+b">
                    <element name="forward" file="pool.liver_R1.fastq" ftype="fastq"/>
                    <element name="reverse" file="pool.liver_R2.fastq" ftype="fastq"/>
                </element>
                <element name="no reads">
                    <element name="forward" file="empty.fastq" ftype="fastq"/>
                    <element name="reverse" file="empty.fastq" ftype="fastq"/>
                </element>
            </output_collection>
        </test>
        <!-- single reads by a file of barcodes -->
        <test expect_num_outputs="3">
            <conditional name="reads">
                <param name="layout" value="single"/>
                <param name="file" value="pool_R1.fastq" ftype="fastq"/>
            </conditional>
            <param name="names_file" value="pool.barcodes.txt" ftype="txt"/>
            <conditional name="mode">
                <param name="way" value="barcode"/>
            </conditional>
            <param name="hdist" value="1"/>
            <output name="out_unmatched" file="pool.unmatched_R1.fastq" ftype="fastq"/>
            <output_collection name="out_samples" type="list" count="3">
                <element name="ACAGTGCA+TTGACCGT" file="pool.liver_R1.fastq" ftype="fastq"/>
                <element name="GGTCATTC+CAACGTAG" file="pool.kidney_R1.fastq" ftype="fastq"/>
                <element name="TATGCCAG+AGCTTACC" file="empty.fastq" ftype="fastq"/>
            </output_collection>
        </test>
        <!-- typed names before a delimiter, which are removed -->
        <test expect_num_outputs="3">
            <conditional name="reads">
                <param name="layout" value="single"/>
                <param name="file" value="joined_R1.fastq" ftype="fastq"/>
            </conditional>
            <conditional name="mode">
                <param name="way" value="field"/>
                <param name="delimiter" value="|"/>
                <param name="column" value="1"/>
            </conditional>
            <param name="names" value="liver 2.a+b,kidney_1,kidney"/>
            <section name="advanced">
                <param name="strip_key" value="true"/>
                <param name="interleaved" value="false"/>
            </section>
            <output name="out_unmatched" file="empty.fastq" ftype="fastq"/>
            <output_collection name="out_samples" type="list" count="3">
                <element name="kidney" file="empty.fastq" ftype="fastq"/>
                <element name="kidney_1" file="pool.kidney_R1.fastq" ftype="fastq"/>
                <element name="liver 2.a+b" file="pool.liver_R1.fastq" ftype="fastq"/>
            </output_collection>
        </test>
        <!-- a file that is cut short -->
        <test expect_failure="true" expect_exit_code="1">
            <conditional name="reads">
                <param name="layout" value="single"/>
                <param name="file" value="truncated.fastq" ftype="fastq"/>
            </conditional>
            <conditional name="mode">
                <param name="way" value="barcode"/>
            </conditional>
            <assert_stderr>
                <has_text text="is it cut short?"/>
            </assert_stderr>
        </test>
    </tests>
    <help><![CDATA[
        **What it does**

        Splits a pool of reads into its samples. It takes a key from the header of each read, most often the
        barcode that an Illumina sequencer puts at its end, a BC tag, or the label of a nanopore read. If
        the barcodes are in files of index reads (I1 and I2), give those. It does not look at the bases of
        the reads themselves. Mates stay together, and reads keep their order.

        Say which samples there are with a sample sheet, or with names that you type or give in a file. A
        sample sheet is that of BCL Convert, bcl2fastq, Cell Ranger, AVITI, MinKNOW or fqtk, or a table of
        samples and their barcodes, and may be an Excel workbook. Its mismatch limits hold unless you give a
        number. Without any list, each different key becomes a sample, and so does each misread barcode.

        The result is a collection with an element for each sample. A listed sample that has no reads is
        there too, and is empty. Reads of no sample are in the unmatched reads, and the table of counts
        accounts for every read.

        If you allow mismatches, a read goes to the one nearest sample. One that is as near to two stays
        unmatched. If the reads clearly have the second index the other way round than the sheet, it is
        taken so, with a warning. If many reads are unmatched, a warning names the likely cause, and the
        report lists their commonest barcodes.

        **Datatypes**

        The reads that come out have the input's datatype, and are compressed if it is.
    ]]></help>
    <expand macro="citations"/>
</tool>
