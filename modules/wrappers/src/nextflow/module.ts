import { flagOf, type InputPort, type OutputPort, type Workflow } from '@readsmith/cli';
import { executableOf, type Manifest } from '../generator.ts';
import { companionsOf, expandsMarks, flagsOf, optionsByWay } from '../ports.ts';
import { indented, NOTICE } from '../source-text.ts';
import {
  defaultImages,
  globOf,
  inputTuples,
  metaName,
  moduleName,
  optionalOutputs,
  REQUESTS_INPUT,
  versionCommand,
  VERSIONS_OUTPUT,
} from './names.ts';

/** A module is copied into pipelines alone, so each has its own. */
const FUNCTIONS = String.raw`def shellWord(value) {
    return "'" + value.toString().replace("'", "'\\''") + "'"
}

// With "./", a name such as "stdout.fastq" is a file like any other.
def shellPath(path) {
    return shellWord('./' + path.toString())
}

def fileFlags(flags, paths) {
    return [flags, paths].transpose().collect { flag, path -> flag + ' ' + shellPath(path) }.join(' ')
}`;

const MATE_FUNCTIONS = `def mateNames(prefix, ending, count) {
    return (count == 2 ? ['_1.', '_2.'] : ['.']).collect { mate -> "\${prefix}\${mate}\${ending}" }
}

// The tool expands "#" and "%" in these names unless they are doubled.
def literal(names) {
    return names.collect { name -> name.replace('#', '##').replace('%', '%%') }
}`;

export function moduleScript(workflow: Workflow, manifest: Manifest): string {
  refuseOverlappingGlobs(workflow);
  const { docker, sif } = defaultImages(manifest);
  const hasMates = Object.values(workflow.outputs).some(({ mateOption }) => mateOption);
  return `// ${NOTICE}

process ${moduleName(workflow).toUpperCase()} {
    tag "\${meta.id}"
    label 'process_low'

    conda "\${moduleDir}/environment.yml"
    container "\${workflow.containerEngine in ['singularity', 'apptainer']
        ? ${sif.replace('launchDir', 'workflow.launchDir')}
        : ${docker}}"

    input:
    // Each file has a folder to itself, so that it can share its name with another, or with an output.
    ${indented(4, inputLines(workflow))}

    output:
    ${indented(4, outputLines(workflow))}

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    ${indented(4, [...checkLines(workflow), ...namingLines(workflow)])}
    """
    ${commandLines(workflow).join(' \\\\\n        ')}
    """

    stub:
    ${indented(4, [...checkLines(workflow), ...namingLines(workflow)])}
    """
    ${indented(4, Object.entries(workflow.outputs).map(stubLine))}
    """
}

${[FUNCTIONS, ...(hasMates ? [MATE_FUNCTIONS] : []), ...choiceFunction(workflow), ...requestFunction(workflow)].join('\n\n')}
`;
}

/** Outputs are told apart by their endings alone. */
function refuseOverlappingGlobs({ description, outputs }: Workflow): void {
  const ports = Object.values(outputs);
  for (const port of ports) {
    const other = ports.find((each) => each !== port && `.${each.ending}`.endsWith(`.${port.ending}`));
    if (other) throw new Error(`${description.name}: ${globOf(port)} would also collect "${other.label}"`);
  }
}

function inputLines(workflow: Workflow): string[] {
  const { choice } = workflow;
  const files = inputTuples(workflow).map((ports, index) => {
    const paths = ports.map(
      ([name, port]) => `path(${name}, stageAs: '${name}?/*', arity: '${port.mateOption ? '1..2' : '1'}')`,
    );
    const values = choice && index === 0 ? [`val(${choice.name})`] : [];
    return `tuple ${[`val(${metaName(index)})`, ...paths, ...values].join(', ')}`;
  });
  return optionalOutputs(workflow).length > 0 ? [...files, `val ${REQUESTS_INPUT}`] : files;
}

function outputLines(workflow: Workflow): string[] {
  const version = `val("\${task.process}"), val('readsmith'), eval('${versionCommand(workflow)}')`;
  return [
    ...Object.entries(workflow.outputs).map(([name, port]) => {
      const optional = port.optional ? ', optional: true' : '';
      return `tuple val(meta), path('${globOf(port)}', hidden: true), emit: ${name}${optional}`;
    }),
    `tuple ${version}, emit: ${VERSIONS_OUTPUT}, topic: versions`,
  ];
}

/** Stops a task whose tuple does not fit together. */
function checkLines(workflow: Workflow): string[] {
  const { inputs, choice } = workflow;
  const [main] = Object.keys(inputs);
  return [
    ...companionsOf(workflow).flatMap(([name]) => [
      `if (${name}.size() != ${main}.size()) {`,
      `    error("${name}: expected one for each of the \${${main}.size()} files of ${main}, found \${${name}.size()}")`,
      '}',
    ]),
    ...(choice ? [`${choice.name}Check(${choice.name})`] : []),
  ];
}

/** The tasks of a scatter get different names, as in `liver.segment3`. */
function defaultPrefix({ choice }: Workflow): string {
  const keys = Object.values(choice?.ways ?? {}).flatMap(({ namedBy }) => namedBy ?? []);
  if (!choice || keys.length === 0) return '"${meta.id}"';
  const marks = `${choice.name}.subMap(${groovyList(keys)}).collect { key, value -> "\${key}\${value}" }`;
  return `([meta.id] + ${marks}).join('.')`;
}

/** Defines `PORT_out` for each output: the list of its files' names. */
function namingLines(workflow: Workflow): string[] {
  const { inputs, outputs } = workflow;
  const [mainInput] = Object.keys(inputs);
  return [
    `def prefix = task.ext.prefix ?: ${defaultPrefix(workflow)}`,
    ...Object.entries(outputs).map(([name, { mateOption, ending, optional }]) => {
      const names = mateOption
        ? `mateNames(prefix, '${ending}', ${mainInput}.size())`
        : `["\${prefix}.${ending}"]`;
      const condition = `isRequested('${name}', ${REQUESTS_INPUT})`;
      return `def ${name}_out = ${optional ? `${condition} ? ${names} : []` : names}`;
    }),
  ];
}

function commandLines({ description, inputs, outputs, choice }: Workflow): string[] {
  const pass = (port: InputPort | OutputPort, paths: string): string =>
    `\${fileFlags(${groovyList(flagsOf(port))}, ${paths})}`;
  return [
    executableOf(description),
    ...Object.entries(inputs).map(([name, port]) => pass(port, port.mateOption ? name : `[${name}]`)),
    ...Object.entries(outputs).map(([name, port]) =>
      pass(port, expandsMarks(port) ? `literal(${name}_out)` : `${name}_out`),
    ),
    ...(choice ? [`\${${choice.name}Flags(${choice.name})}`] : []),
    '--threads ${task.cpus}',
    '${args}',
  ];
}

function stubLine([name, { ending }]: [string, OutputPort]): string {
  const command = ending.endsWith('.gz') ? 'gzip < /dev/null > ' : 'touch ';
  return `\${${name}_out.collect { name -> '${command}' + shellPath(name) }.join('; ')}`;
}

function choiceFunction({ choice }: Workflow): string[] {
  if (!choice) return [];
  const { name } = choice;
  const ways = optionsByWay(choice);
  const flags = ways.flat().map((option) => `${option}: '${flagOf(option)}'`);
  return [
    `def ${name}Check(values) {
    def ways = [${ways.map(groovyList).join(', ')}]
    if (!(values instanceof Map) || !ways.any { keys -> keys.toSet() == values.keySet() }) {
        error("${name}: expected a map with the keys \${ways.join(' or ')}, found \${values}")
    }
}`,
    `def ${name}Flags(values) {
    def flags = [${flags.join(', ')}]
    return values.collect { key, value -> flags[key] + '=' + shellWord(value) }.join(' ')
}`,
  ];
}

function requestFunction(workflow: Workflow): string[] {
  const names = optionalOutputs(workflow);
  if (names.length === 0) return [];
  return [
    `def isRequested(name, requests) {
    def known = ${groovyList(names)}
    def unknown = [requests].flatten() - known
    if (unknown) {
        error("${REQUESTS_INPUT}: expected any of \${known}, found \${unknown}")
    }
    return name in [requests].flatten()
}`,
  ];
}

function groovyList(words: readonly string[]): string {
  return `[${words.map((word) => `'${word}'`).join(', ')}]`;
}
