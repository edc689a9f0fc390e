// The names on which a module's script, its meta.yml and the configuration must agree.
import type { InputPort, OutputPort, Workflow } from '@readsmith/cli';
import { executableOf, type Manifest } from '../generator.ts';

export const VERSIONS_OUTPUT = 'versions_readsmith';

/** The input that lists the optional outputs to write. */
export const REQUESTS_INPUT = 'optional_outputs';

/** The value that names the samples of a main input that is a list of them. */
export const LABELS_INPUT = 'labels';

export function moduleName({ description }: Workflow): string {
  return `readsmith_${description.name}`;
}

export function versionCommand({ description }: Workflow): string {
  return `${executableOf(description)} --version`;
}

/** nf-core's names for the maps that come with the inputs: meta, meta2, meta3. */
export function metaName(inputIndex: number): string {
  return inputIndex === 0 ? 'meta' : `meta${inputIndex + 1}`;
}

/** The ports of each input channel. Companions, optional inputs and the choice share the main input's. */
export function inputTuples(workflow: Workflow): [string, InputPort][][] {
  const ports = Object.entries(workflow.inputs);
  const beside = ports.filter(([, port]) => port.companion || port.optional);
  return ports
    .filter((entry) => !beside.includes(entry))
    .map((entry, index) => (index === 0 ? [entry, ...beside] : [entry]));
}

export function globOf({ ending }: OutputPort): string {
  return `*.${ending}`;
}

export function optionalOutputs({ outputs }: Workflow): string[] {
  return Object.keys(outputs).filter((name) => outputs[name]!.optional);
}

/** As Groovy strings. The SIF file's path is absolute, or a missing file would be looked for in a registry. */
export function defaultImages({ version }: Manifest): { docker: string; sif: string } {
  return { docker: `'localhost/readsmith:${version}'`, sif: `"\${launchDir}/readsmith-${version}.sif"` };
}
