# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
channels:
  - conda-forge
  - bioconda
  - nodefaults
dependencies:
  - nodejs=24
  - samtools=1.21
