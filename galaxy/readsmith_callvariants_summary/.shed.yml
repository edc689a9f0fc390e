# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: readsmith_callvariants_summary
owner: readsmith
type: unrestricted
description: Summarise the variant calls and the coverage of many samples, as tables and a report
long_description: >-
  Summarises any caller's variants, with a row for each sample and one for the total: counts by
  type, zygosity and filter, Ts/Tv, and shared and private variants. A column's name says whether it
  counts sites, alleles or genotypes.
categories:
  - Sequence Analysis
