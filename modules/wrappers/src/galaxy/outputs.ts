import type { OutputPort, Workflow } from '@readsmith/cli';
import { datatypesByChoice, FIXED_DATATYPES } from './datatypes.ts';
import {
  DIRECTIONS,
  EXTRA_OUTPUTS,
  type Layout,
  LAYOUT_PARAMETERS,
  mainInput,
  outputName,
  settingOf,
  settingPath,
} from './names.ts';
import { type Attributes, element, type Lines, textElement } from './xml.ts';

export function outputs(workflow: Workflow): Lines {
  const ports = Object.entries(workflow.outputs);
  return element(
    'outputs',
    {},
    ports.flatMap(([name, port]) => (port.mateOption ? mateOutputs : plainOutput)(workflow, name, port)),
  );
}

/** The file that the tool writes in the job's folder, for Galaxy to collect. */
export function workFile(name: string, { format }: OutputPort, mate?: number): string {
  return `${name}${mate === undefined ? '' : `_${mate + 1}`}.${format}`;
}

export function requestCondition(name: string, sigil = ''): string {
  return `${sigil}${EXTRA_OUTPUTS} and '${name}' in ${sigil}${EXTRA_OUTPUTS}`;
}

/** For each port whose encoding is a setting, a macro that its outputs share. */
export function datatypeMacros(workflow: Workflow): Lines[] {
  return Object.entries(workflow.outputs).map(([name, port]) => {
    if (!port.encodingOption) return [];
    const input = settingPath(settingOf(workflow, port.encodingOption));
    const rules = [...datatypesByChoice(workflow, port)].map(([value, format]) =>
      element('when', { input, value, format }),
    );
    return element('xml', { name: `${name}_datatype` }, [element('change_format', {}, rules)]);
  });
}

function plainOutput(workflow: Workflow, name: string, port: OutputPort): Lines[] {
  const [input, { mateOption }] = mainInput(workflow);
  if (port.format === 'fastq' && mateOption) {
    throw new Error(`${workflow.description.name}: the output ${name} needs a mateOption, as ${input} has one`);
  }
  const attributes = {
    name: outputName(name),
    ...datatype(port, input),
    from_work_dir: workFile(name, port),
    label: labelOf(port),
  };
  return [element('data', attributes, [requestFilter(name, port), datatypeRules(name, port)])];
}

/** One dataset, two, or a paired collection, as the main input was given. */
function mateOutputs(workflow: Workflow, name: string, port: OutputPort): Lines[] {
  const [input] = mainInput(workflow);
  const filters = (layout: Layout): Lines[] => [
    textElement('filter', {}, `${input}['layout'] == '${layout}'`),
    requestFilter(name, port),
  ];
  const file = (layout: Layout, mate: number): Attributes => ({
    ...datatype(port, `${input}|${LAYOUT_PARAMETERS[layout][0]}`),
    from_work_dir: workFile(name, port, mate),
  });
  const rules = datatypeRules(name, port);
  return [
    element('data', { name: outputName(name), ...file('single', 0), label: labelOf(port) }, [
      ...filters('single'),
      rules,
    ]),
    ...DIRECTIONS.map((direction, mate) =>
      element(
        'data',
        { name: outputName(name, direction), ...file('paired', mate), label: `${labelOf(port)} (${direction})` },
        [...filters('paired'), rules],
      ),
    ),
    element('collection', { name: outputName(name, 'pair'), type: 'paired', label: `${labelOf(port)} (pair)` }, [
      ...filters('collection'),
      ...DIRECTIONS.map((direction, mate) =>
        element('data', { name: direction, ...file('collection', mate) }, [rules]),
      ),
    ]),
  ];
}

function datatype({ format }: OutputPort, source: string): Attributes {
  return format === 'fastq' ? { format_source: source } : { format: FIXED_DATATYPES[format] };
}

function datatypeRules(name: string, port: OutputPort): Lines {
  return port.encodingOption ? element('expand', { macro: `${name}_datatype` }) : [];
}

function requestFilter(name: string, port: OutputPort): Lines {
  return port.optional ? textElement('filter', {}, requestCondition(name)) : [];
}

function labelOf({ label }: OutputPort): string {
  return `\${tool.name} on \${on_string}: ${label}`;
}
