# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
channels:
  - conda-forge
  - bioconda
dependencies:
  - bioconda::samtools=1.21
  - conda-forge::nodejs=24
