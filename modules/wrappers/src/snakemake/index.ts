import type { InputPort, OutputPort, Workflow } from '@readsmith/cli';
import { executableOf, type Generator } from '../generator.ts';
import { portHelp, settingsHelp } from '../ports.ts';
import { CONDA_NODE, yamlFile } from '../source-text.ts';
import { testSnakefile } from './test-snakefile.ts';
import { wrapperScript } from './wrapper.ts';

const WRAPPERS = 'snakemake/wrappers';
const ENVIRONMENT = { channels: ['conda-forge', 'nodefaults'], dependencies: [CONDA_NODE] };

/** A wrapper for each tool, laid out as in snakemake-wrappers. */
export const snakemake: Generator = {
  ownFolders: [WRAPPERS],
  files: ({ workflows }) =>
    workflows.flatMap((workflow) => {
      const folder = `${WRAPPERS}/${workflow.description.name}`;
      return [
        { path: `${folder}/wrapper.py`, text: wrapperScript(workflow) },
        { path: `${folder}/meta.yaml`, text: yamlFile(wrapperMeta(workflow)) },
        { path: `${folder}/environment.yaml`, text: yamlFile(ENVIRONMENT) },
        { path: `${folder}/test/Snakefile`, text: testSnakefile(workflow, folder) },
      ];
    }),
};

function wrapperMeta(workflow: Workflow): object {
  const { description, inputs, outputs } = workflow;
  const describe = ([name, port]: [string, InputPort | OutputPort]): object => ({
    [name]: `${portHelp(port)}${port.optional ? ' Optional.' : ''}`,
  });
  return {
    name: `readsmith ${description.name}`,
    description: `${description.summary}.`,
    input: Object.entries(inputs).map(describe),
    output: Object.entries(outputs).map(describe),
    params: [{ extra: settingsHelp(workflow) }],
    notes: `${executableOf(description)} must be on PATH. The conda environment holds only Node.`,
  };
}
