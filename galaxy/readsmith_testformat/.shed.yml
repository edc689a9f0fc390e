# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_testformat
owner: readsmith
type: unrestricted
description: Report the format, composition and quality of a file of reads
long_description: >-
  Tells what a file of reads holds: its format and quality encoding, how many reads and bases there
  are, their lengths, GC content and quality, and how much trimming would remove. It changes
  nothing.
categories:
  - Sequence Analysis
