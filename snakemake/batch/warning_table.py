"""Gathers the tools' warnings, which would otherwise stay in the logs. A report is named after its sample or lane."""

import json
import re
import sys
from pathlib import Path

rows = []
for path in map(Path, snakemake.input):
    report = json.loads(path.read_text())
    rows += ["\t".join([path.stem, report["tool"], re.sub(r"\s", " ", warning)]) for warning in report["warnings"]]
if rows:
    print(f"The tools gave warnings: see {snakemake.output[0]}", file=sys.stderr)
Path(snakemake.output[0]).write_text("".join(f"{row}\n" for row in ["sample\ttool\twarning", *sorted(rows)]))
