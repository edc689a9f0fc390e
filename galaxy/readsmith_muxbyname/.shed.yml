# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_muxbyname
owner: readsmith
type: unrestricted
description: Join the reads of many files into one, each named after its file
long_description: Join the reads of many files into one, each named after its file
categories:
  - Sequence Analysis
