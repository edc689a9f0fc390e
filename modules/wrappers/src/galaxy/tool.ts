import type { Workflow } from '@readsmith/cli';
import { biocondaPackages, CONDA_NODE } from '../source-text.ts';
import { command, functionsToken } from './command.ts';
import { help } from './help.ts';
import { inputs, readsInputMacro, verbatimTextMacro } from './inputs.ts';
import { bundleName, toolId } from './names.ts';
import { datatypeMacros, outputs } from './outputs.ts';
import { tests } from './tests.ts';
import { document, element, type Lines, textElement, verbatimElement } from './xml.ts';

export const MACROS_FILE = 'macros.xml';
export const VERSION_SUFFIX = '0';
const PROFILE = '25.1';

export function toolXml(workflow: Workflow): string {
  const { description } = workflow;
  const bundle = bundleName(description);
  const attributes = {
    id: toolId(description),
    name: `readsmith ${description.name}`,
    version: '@TOOL_VERSION@+galaxy@VERSION_SUFFIX@',
    profile: '@PROFILE@',
    license: 'MIT',
  };
  return document(
    element('tool', attributes, [
      textElement('description', {}, description.summary),
      element('macros', {}, [textElement('import', {}, MACROS_FILE), ...datatypeMacros(workflow)]),
      element('expand', { macro: 'requirements' }, biocondaPackages(workflow).map(requirement)),
      element('required_files', {}, [element('include', { path: bundle })]),
      ambiguityCheck(workflow),
      textElement('version_command', {}, `node '$__tool_directory__/${bundle}' --version`),
      command(workflow),
      inputs(workflow),
      outputs(workflow),
      tests(workflow),
      help(workflow),
      element('expand', { macro: 'citations' }),
    ]),
  );
}

export function macrosXml(version: string): string {
  const bibtex = ['@misc{readsmith,', '    title = {readsmith},', '    note = {Version @TOOL_VERSION@}', '}'];
  return document(
    element('macros', {}, [
      textElement('token', { name: '@TOOL_VERSION@' }, version),
      textElement('token', { name: '@VERSION_SUFFIX@' }, VERSION_SUFFIX),
      textElement('token', { name: '@PROFILE@' }, PROFILE),
      functionsToken(),
      element('xml', { name: 'requirements' }, [
        element('requirements', {}, [requirement(CONDA_NODE), element('yield')]),
      ]),
      readsInputMacro(),
      verbatimTextMacro(),
      element('xml', { name: 'citations' }, [
        element('citations', {}, [verbatimElement('citation', { type: 'bibtex' }, bibtex)]),
      ]),
    ]),
  );
}

function requirement(condaPackage: string): Lines {
  const [name, version] = condaPackage.split('=');
  return textElement('requirement', { type: 'package', version }, name!);
}

/** Outputs get their datatype before the job runs, so a job that cannot vouch for it must fail. */
function ambiguityCheck({ inputs }: Workflow): Lines {
  const rules = Object.values(inputs).flatMap(({ ambiguityWarning }) =>
    ambiguityWarning === undefined
      ? []
      : element('regex', {
          match: ambiguityWarning.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'),
          source: 'stderr',
          level: 'fatal',
          description:
            "The quality encoding could not be detected. Set the input's datatype to fastqsanger, " +
            'fastqillumina or fastqsolexa (with .gz if it is compressed).',
        }),
  );
  return rules.length > 0 ? element('stdio', {}, [rules]) : [];
}
