// A task emits one item on each channel, so it takes a workflow to emit one for each sample.
import type { OutputPort, Workflow } from '@readsmith/cli';
import { indented, NOTICE } from '../source-text.ts';
import { inputTuples, moduleFolder, moduleName, REQUESTS_INPUT, requestWords } from './names.ts';

export function subworkflowScript(workflow: Workflow, [folder, { sampleEnding }]: [string, OutputPort]): string {
  const process = moduleName(workflow).toUpperCase();
  const [main, ...others] = [
    ...inputTuples(workflow).map((ports) => ports[0]![0]),
    ...(requestWords(workflow).length > 0 ? [REQUESTS_INPUT] : []),
  ];
  // The strict parser of 25.04 loses an assignment that is made under `emit:`.
  const results = Object.keys(workflow.outputs).map((name) => {
    const split = name === folder ? '.flatMap { meta, folder -> samplesIn(meta, folder) }' : '';
    return `${name} = ${process}.out.${name}${split}`;
  });
  return `// ${NOTICE}

include { ${process} } from '../../../modules/readsmith/${moduleFolder(workflow)}/main'

// Has the module's inputs and outputs, but "${folder}" has a map and the reads for each sample.
workflow ${process}_SAMPLES {
    take:
    ${indented(4, [main!, ...others])}

    main:
    ${process}(${[`${main}.map { row -> withLayout(row) }`, ...others].join(', ')})
    ${indented(4, results)}

    emit:
    ${indented(4, Object.keys(workflow.outputs))}
}

// File names cannot tell, as a single sample's name may end in "_1".
def withLayout(row) {
    return [row[0] + [single_end: [row[1]].flatten().size() == 1]] + row.drop(1)
}

def samplesIn(meta, folder) {
    def endings = (meta.single_end ? ['.'] : ['_1.', '_2.']).collect { mate -> mate + '${sampleEnding}' }
    def names = folder.toFile().list().findAll { name -> name.endsWith(endings[0]) }
    def ids = names.collect { name -> name.dropRight(endings[0].length()) }.sort()
    return ids.collect { id -> [meta + [id: id, pool: meta.id], endings.collect { ending -> folder.resolve(id + ending) }] }
}
`;
}
