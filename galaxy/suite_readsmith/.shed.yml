# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
name: suite_readsmith
owner: readsmith
type: repository_suite_definition
description: The readsmith sequencing tools
categories:
  - Sequence Analysis
