# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_muxbyname
owner: readsmith
type: unrestricted
description: Join the reads of many files into one, each named after its file
long_description: >-
  Joins the reads of many samples, in the order of the list, and names each read after its sample.
  Bases and quality scores stay as they are. The samples must have one format and one quality
  encoding.
categories:
  - Sequence Analysis
