# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_demuxbyname
owner: readsmith
type: unrestricted
description: Split reads into a file for each sample, by their names or barcodes
long_description: Split reads into a file for each sample, by their names or barcodes
categories:
  - Sequence Analysis
