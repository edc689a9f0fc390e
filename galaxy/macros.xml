<!-- Made by 'npm run generate'. Edit the tool's description or the generator, not this file. -->
<macros>
    <token name="@TOOL_VERSION@">0.1.0</token>
    <token name="@VERSION_SUFFIX@">0</token>
    <token name="@PROFILE@">25.1</token>
    <token name="@FUNCTIONS@"><![CDATA[
        #import shlex

        ## Links carry the names of the datasets, so that messages and reports do too.
        #def link($prefix, $name)
            #set $file_name = str($name).replace('/', '_').encode()[:200].decode(errors='ignore')
            #return $shlex.quote($prefix + '.' + $file_name)
        #end def

        ## Outside a collection, the identifier is the dataset's name with some characters replaced.
        #def name_of($dataset)
            #set $identifier = str($dataset.element_identifier)
            #return $dataset.unsanitized.name if $identifier == str($dataset.name) else $identifier
        #end def

        #def encoding_of($dataset)
            #set $encodings = {'fastqsanger': 'sanger', 'fastqillumina': 'illumina-1.3', 'fastqsolexa': 'solexa'}
            #return $encodings.get(str($dataset.ext).split('.')[0], 'auto')
        #end def
    ]]></token>
    <xml name="requirements">
        <requirements>
            <requirement type="package" version="24">nodejs</requirement>
            <yield/>
        </requirements>
    </xml>
    <xml name="reads_input" tokens="name,label,format,help">
        <conditional name="@NAME@">
            <param name="layout" type="select" label="Single or paired reads">
                <option value="single" selected="true">Single reads</option>
                <option value="paired">Paired reads, in two datasets</option>
                <option value="collection">Paired reads, in a collection</option>
            </param>
            <when value="single">
                <param name="file" type="data" format="@FORMAT@" label="@LABEL@" help="@HELP@"/>
                <yield name="single"/>
            </when>
            <when value="paired">
                <param name="file1" type="data" format="@FORMAT@" label="@LABEL@ (forward)" help="@HELP@"/>
                <param name="file2" type="data" format="@FORMAT@" label="@LABEL@ (reverse)"/>
                <yield name="paired"/>
            </when>
            <when value="collection">
                <param name="pair" type="data_collection" collection_type="paired" format="@FORMAT@" label="@LABEL@" help="@HELP@"/>
                <yield name="collection"/>
            </when>
        </conditional>
    </xml>
    <!-- The default sanitizer would turn % and | into X. The command quotes such text with shlex. -->
    <xml name="verbatim_text">
        <sanitizer sanitize="false"/>
        <validator type="regex" message="The text must be on one line">[^\r\n]*\Z</validator>
    </xml>
    <xml name="citations">
        <citations>
            <citation type="bibtex"><![CDATA[
                @misc{readsmith,
                    title = {readsmith},
                    note = {Version @TOOL_VERSION@}
                }
            ]]></citation>
        </citations>
    </xml>
</macros>
