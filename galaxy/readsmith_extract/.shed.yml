# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_extract
owner: readsmith
type: unrestricted
description: Take ranges or segments of reads from an indexed FASTQ file
long_description: >-
  Takes a part of a FASTQ file without reading the rest of it, using the index that readsmith index
  made. The reads come out exactly as the file has them.
categories:
  - Sequence Analysis
