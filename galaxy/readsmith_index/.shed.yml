# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_index
owner: readsmith
type: unrestricted
description: Index a gzipped FASTQ file, so that any of its reads can be had at once
long_description: >-
  A compressed FASTQ file can normally be read only from its start. This tool reads it once and
  makes a small index. With that index, readsmith extract takes any part of the file at once, so
  that many jobs can each work on a part of one large file.
categories:
  - Sequence Analysis
