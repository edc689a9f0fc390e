# A Galaxy server and planemo, from PyPI. They share most of their packages, and so one environment.
python_environment galaxy "$scripts/engines/galaxy-requirements.txt"
