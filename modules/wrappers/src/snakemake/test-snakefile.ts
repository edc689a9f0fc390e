import { flagOf, mates, type Workflow } from '@readsmith/cli';
import { indented, NOTICE } from '../source-text.ts';

/** The tool's first case as a rule, which shows how the wrapper is used. */
export function testSnakefile({ description: { name }, outputs, cases }: Workflow, folder: string): string {
  const job = cases[0]!;
  const inputLines = Object.entries(job.inputs).map(([port, files]) =>
    namedFiles(
      port,
      mates(files).map((file) => `test-data/${file}`),
    ),
  );
  const outputLines = Object.entries(job.outputs ?? {}).map(([port, expected]) => {
    const stems = mates(expected).length === 2 ? ['sample_1', 'sample_2'] : ['sample'];
    return namedFiles(
      port,
      stems.map((stem) => `results/${name}/${stem}.${outputs[port]!.ending}`),
    );
  });
  const extra = Object.entries(job.options ?? {}).map(([key, value]) => `${flagOf(key)}=${value}`);
  return `# ${NOTICE}
# Paths are from the project's root.


rule readsmith_${name}:
    input:
        ${indented(8, inputLines)}
    output:
        ${indented(8, outputLines)}
    log:
        "results/${name}/sample.log",
    params:
        extra=${JSON.stringify(extra.join(' '))},
    threads: 2
    wrapper:
        "file:${folder}"
`;
}

function namedFiles(port: string, paths: readonly string[]): string {
  const list = paths.map((path) => JSON.stringify(path)).join(', ');
  return `${port}=${paths.length === 1 ? list : `[${list}]`},`;
}
