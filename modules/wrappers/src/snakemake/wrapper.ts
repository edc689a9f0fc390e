import type { InputPort, OutputPort, Workflow } from '@readsmith/cli';
import { executableOf } from '../generator.ts';
import { expandsMarks, flagsOf } from '../ports.ts';
import { indented, NOTICE } from '../source-text.ts';

/** Snakemake fetches wrapper.py alone, so each has its own. */
const FILE_FLAGS = `def file_flags(files, name, flags, optional=False, expands_marks=False):
    """Pairs each of the rule's files of that name with its flag."""
    paths = files.get(name, [])
    paths = [paths] if isinstance(paths, str) else list(paths)
    if len(paths) > len(flags) or not (paths or optional):
        expected = "one file" if len(flags) == 1 else "one or two files"
        raise ValueError(f"expected {expected} named '{name}' in the rule, found {len(paths)}")
    words = []
    for flag, path in zip(flags, paths):
        folder, file = os.path.split(path)
        if expands_marks:
            # The tool expands "#" and "%" in this name unless they are doubled.
            file = file.replace("#", "##").replace("%", "%%")
        # With "./", a name such as "stdout.fastq" is a file like any other.
        words += [flag, os.path.join(folder or ".", file)]
    return words`;

export function wrapperScript({ description, inputs, outputs }: Workflow): string {
  const files = [
    ...Object.entries(inputs).map(([name, port]) => fileFlagsCall('input', name, port)),
    ...Object.entries(outputs).map(([name, port]) => fileFlagsCall('output', name, port)),
  ];
  return `# ${NOTICE}
"""${description.summary}."""

import os
import shlex

from snakemake.shell import shell


${FILE_FLAGS}


files = shlex.join([
    ${indented(4, files)}
])
extra = snakemake.params.get("extra", "")
log = f"2> {shlex.quote(str(snakemake.log[0]))}" if snakemake.log else ""

shell("${executableOf(description)} {files} --threads {snakemake.threads} {extra} {log}")
`;
}

function fileFlagsCall(side: 'input' | 'output', name: string, port: InputPort | OutputPort): string {
  const flags = flagsOf(port).map((flag) => `"${flag}"`);
  const args = [`snakemake.${side}`, `"${name}"`, `[${flags.join(', ')}]`];
  if (port.optional) args.push('optional=True');
  if ('ending' in port && expandsMarks(port)) args.push('expands_marks=True');
  return `*file_flags(${args.join(', ')}),`;
}
