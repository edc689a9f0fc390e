import type { Generator } from '../generator.ts';
import { samplesOutput } from '../ports.ts';
import { CONDA_NODE, yamlFile } from '../source-text.ts';
import { config } from './config.ts';
import { moduleMeta } from './meta.ts';
import { moduleScript } from './module.ts';
import { subworkflowScript } from './subworkflow.ts';

const MODULES = 'nextflow/modules';
const SUBWORKFLOWS = 'nextflow/subworkflows';
const ENVIRONMENT = { channels: ['conda-forge'], dependencies: [`conda-forge::${CONDA_NODE}`] };

/** A module for each tool, laid out as in nf-core, and the configuration that they share. */
export const nextflow: Generator = {
  ownFolders: [MODULES, SUBWORKFLOWS],
  files: ({ manifest, workflows }) => [
    { path: 'nextflow/readsmith.config', text: config(manifest) },
    ...workflows.flatMap((workflow) => {
      const folder = `${MODULES}/readsmith/${workflow.description.name}`;
      const samples = samplesOutput(workflow);
      const subworkflow = `${SUBWORKFLOWS}/readsmith/${workflow.description.name}/main.nf`;
      return [
        ...(samples ? [{ path: subworkflow, text: subworkflowScript(workflow, samples) }] : []),
        { path: `${folder}/main.nf`, text: moduleScript(workflow, manifest) },
        { path: `${folder}/meta.yml`, text: yamlFile(moduleMeta(workflow, manifest)) },
        { path: `${folder}/environment.yml`, text: yamlFile(ENVIRONMENT) },
      ];
    }),
  ],
};
