import {
  defaultInWords,
  flagOf,
  type InputPort,
  type OptionSpec,
  optionsOf,
  type Setting,
  type Workflow,
} from '@readsmith/cli';
import { acceptedDatatypes } from './datatypes.ts';
import { ADVANCED_SECTION, EXTRA_OUTPUTS, LAYOUT_PARAMETERS } from './names.ts';
import { element, type Lines, textElement } from './xml.ts';

const ENCODING_HELP = 'The datatype states the quality encoding. For plain fastq it is detected.';

/** The form. */
export function inputs(workflow: Workflow): Lines {
  const specs = optionsOf(workflow.description);
  const parameters = (advanced: boolean): Lines[] =>
    workflow.settings
      .filter((setting) => Boolean(setting.advanced) === advanced)
      .map((setting) => settingParameter(setting, specs[setting.option]!));
  const advanced = parameters(true);
  return element('inputs', {}, [
    ...Object.entries(workflow.inputs).map(([name, port]) => portParameter(name, port)),
    ...parameters(false),
    extraOutputs(workflow),
    advanced.length > 0
      ? element('section', { name: ADVANCED_SECTION, title: 'Advanced options', expanded: false }, advanced)
      : [],
  ]);
}

function portParameter(name: string, port: InputPort): Lines {
  const { label, optional } = port;
  const format = acceptedDatatypes(port.formats);
  const help = port.encodingOption && ENCODING_HELP;
  if (!port.mateOption) return element('param', { name, type: 'data', format, optional, label, help });
  return element('expand', { macro: 'reads_input', name, label, format, help: help ?? '' });
}

/** The macro for a port that takes one file or two mates. */
export function readsInputMacro(): Lines {
  const [format, help] = ['@FORMAT@', '@HELP@'];
  const data = (name: string, label: string, hint?: string): Lines =>
    element('param', { name, type: 'data', format, label, help: hint });
  const { single, paired, collection } = LAYOUT_PARAMETERS;
  return element('xml', { name: 'reads_input', tokens: 'name,label,format,help' }, [
    element('conditional', { name: '@NAME@' }, [
      element('param', { name: 'layout', type: 'select', label: 'Single or paired reads' }, [
        textElement('option', { value: 'single', selected: true }, 'Single reads'),
        textElement('option', { value: 'paired' }, 'Paired reads, in two datasets'),
        textElement('option', { value: 'collection' }, 'Paired reads, in a collection'),
      ]),
      element('when', { value: 'single' }, [data(single[0], '@LABEL@', help)]),
      element('when', { value: 'paired' }, [
        data(paired[0], '@LABEL@ (forward)', help),
        data(paired[1], '@LABEL@ (reverse)'),
      ]),
      element('when', { value: 'collection' }, [
        element('param', {
          name: collection[0],
          type: 'data_collection',
          collection_type: 'paired',
          format,
          label: '@LABEL@',
          help,
        }),
      ]),
    ]),
  ]);
}

/** The default that the form shows. One that only a word can express, such as `all`, is an empty field. */
export function formDefault(spec: OptionSpec): string | number | boolean | undefined {
  const words = 'words' in spec ? Object.values<unknown>(spec.words ?? {}) : [];
  return words.includes(spec.default) ? undefined : spec.default;
}

export function mayBeEmpty(spec: OptionSpec): boolean {
  return spec.type !== 'boolean' && !spec.required && formDefault(spec) === undefined;
}

function settingParameter({ option, label }: Setting, spec: OptionSpec): Lines {
  const argument = flagOf(option);
  const value = formDefault(spec);
  const optional = mayBeEmpty(spec) || undefined;
  const fallback = optional && defaultInWords(spec);
  const help = fallback ? `${spec.help} If left empty: ${fallback}.` : spec.help;
  const wording = { label, help };
  switch (spec.type) {
    case 'boolean':
      return element('param', { argument, type: 'boolean', checked: Boolean(value), ...wording });
    case 'integer':
    case 'number': {
      const type = spec.type === 'number' ? 'float' : 'integer';
      return element('param', { argument, type, min: spec.min, max: spec.max, value, optional, ...wording });
    }
    case 'choice':
      return element(
        'param',
        { argument, type: 'select', optional, ...wording },
        Object.entries(spec.choices).map(([choice, { help }]) =>
          textElement('option', { value: choice, selected: choice === value || undefined }, `${choice}: ${help}`),
        ),
      );
    case 'text':
      return element('param', { argument, type: 'text', value, optional: optional ?? false, ...wording }, [
        element('expand', { macro: 'verbatim_text' }),
      ]);
    case 'input':
    case 'output':
      throw new Error(`${argument} names a file, so it is a port and not a setting`);
  }
}

/** The macro for a text parameter. */
export function verbatimTextMacro(): Lines {
  return [
    "<!-- The default sanitizer would turn % and | into X. The command quotes such text with shlex. -->",
    ...element('xml', { name: 'verbatim_text' }, [
      element('sanitizer', { sanitize: false }),
      // Galaxy joins the lines of a command with spaces, which would alter the text.
      textElement('validator', { type: 'regex', message: 'The text must be on one line' }, '[^\\r\\n]*\\Z'),
    ]),
  ];
}

function extraOutputs({ outputs }: Workflow): Lines {
  const options = Object.entries(outputs)
    .filter(([, port]) => port.optional)
    .map(([name, { label }]) => textElement('option', { value: name }, label));
  const attributes = { type: 'select', multiple: true, optional: true, display: 'checkboxes' };
  return options.length > 0
    ? element('param', { name: EXTRA_OUTPUTS, ...attributes, label: 'Additional outputs' }, options)
    : [];
}
