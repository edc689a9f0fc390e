import type { Workflow } from '@readsmith/cli';
import type { Manifest } from '../generator.ts';
import { portHelp, settingsHelp } from '../ports.ts';
import {
  globOf,
  metaName,
  moduleName,
  optionalOutputs,
  REQUESTS_INPUT,
  versionCommand,
  VERSIONS_OUTPUT,
} from './names.ts';

const SAMPLE = { type: 'map', description: "What is known of the sample, such as [ id:'sample1' ]." };

/** The contents of meta.yml. */
export function moduleMeta(workflow: Workflow, manifest: Manifest): object {
  const { description, keywords, inputs, outputs } = workflow;
  const versions = [
    [
      { '${task.process}': { type: 'string', description: 'The name of the process.' } },
      { readsmith: { type: 'string', description: 'The name of the suite.' } },
      { [versionCommand(workflow)]: { type: 'eval', description: 'Its version.' } },
    ],
  ];
  const inputChannels = Object.entries(inputs).map(([name, port], index) => [
    { [metaName(index)]: SAMPLE },
    { [name]: { type: 'file', description: portHelp(port) } },
  ]);
  const outputChannels = Object.entries(outputs).map(([name, port]): [string, object] => {
    const file = { type: 'file', description: portHelp(port), pattern: globOf(port) };
    return [name, [[{ meta: SAMPLE }, { [globOf(port)]: file }]]];
  });
  return {
    name: moduleName(workflow),
    description: `${description.summary}. ext.args: ${settingsHelp(workflow)}`,
    keywords,
    tools: [{ readsmith: { description: manifest.description, licence: [manifest.license] } }],
    input: [...inputChannels, ...requestsChannel(workflow)],
    output: { ...Object.fromEntries(outputChannels), [VERSIONS_OUTPUT]: versions },
    topics: { versions },
  };
}

function requestsChannel(workflow: Workflow): object[] {
  const names = optionalOutputs(workflow);
  const description = `The optional outputs to write, or [] for none. Any of: ${names.join(', ')}.`;
  return names.length > 0 ? [{ [REQUESTS_INPUT]: { type: 'list', description } }] : [];
}
