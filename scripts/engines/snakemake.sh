# Snakemake from PyPI. This release needs Python 3.11 or later.
python_environment snakemake "$scripts/engines/snakemake-requirements.txt"
