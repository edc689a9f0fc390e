# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_callvariants_summary
owner: readsmith
type: unrestricted
description: Summarise the variant calls and the coverage of many samples, as tables and a report
long_description: Summarises the variant calls and the coverage of many samples.
categories:
  - Sequence Analysis
