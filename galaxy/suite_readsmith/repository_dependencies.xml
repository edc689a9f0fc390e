<!-- Made by 'npm run generate'. Edit the tool's description or the generator, not this file. -->
<repositories description="The readsmith sequencing tools">
    <repository name="readsmith_callvariants" owner="readsmith"/>
    <repository name="readsmith_callvariants_summary" owner="readsmith"/>
    <repository name="readsmith_consensus" owner="readsmith"/>
    <repository name="readsmith_demuxbyname" owner="readsmith"/>
    <repository name="readsmith_extract" owner="readsmith"/>
    <repository name="readsmith_index" owner="readsmith"/>
    <repository name="readsmith_muxbyname" owner="readsmith"/>
    <repository name="readsmith_pileup" owner="readsmith"/>
    <repository name="readsmith_qualconv" owner="readsmith"/>
    <repository name="readsmith_reformat" owner="readsmith"/>
    <repository name="readsmith_testformat" owner="readsmith"/>
    <repository name="readsmith_vcf2gff" owner="readsmith"/>
</repositories>
