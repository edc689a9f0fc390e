# Made by 'npm run generate'. Edit the tool's description or the generator, not this file.
channels:
  - conda-forge
dependencies:
  - conda-forge::nodejs=24
