import type { OptionSpec, OptionSpecs } from '@readsmith/core';
import type { ToolDescription } from './description.ts';
import { optionsOf, QUERY_OPTIONS } from './options/common.ts';
import { rangeOf } from './options/values.ts';
import { defaultInWords, EXIT_STATUSES, signatureOf, SPELLINGS, synopses } from './options/wording.ts';

/** Gives the text of --help. */
export async function helpText(
  description: ToolDescription,
  command: string,
  width: number,
): Promise<string> {
  // It is loaded on demand, as that takes longer than a small input takes to process.
  const { default: yargs } = await import('yargs/yargs');
  const usage = synopses(description, command).map((synopsis) => `  ${synopsis}`);
  const page = yargs([]).detectLocale(false).help(false).version(false).wrap(width);
  page.usage(
    [`${command}: ${description.summary}`, ['Usage:', ...usage].join('\n'), ...description.about].join(
      '\n\n',
    ),
  );
  const specs: OptionSpecs = { ...optionsOf(description), ...QUERY_OPTIONS };
  for (const [key, spec] of Object.entries(specs)) {
    page.option(signatureOf(key, spec).slice('--'.length), {
      alias: spec.short ?? [],
      describe: explain(spec),
      group: key in description.options ? 'Options:' : 'Options of every tool:',
    });
  }
  page.epilogue(`${SPELLINGS}\n\n${EXIT_STATUSES}`);
  // Examples are not wrapped, so that they can be pasted.
  const examples = description.examples.map(({ purpose, args }) => `  # ${purpose}\n  ${command} ${args}\n`);
  return `${await page.getHelp()}\n\nExamples:\n${examples.join('\n')}`;
}

function explain(spec: OptionSpec): string {
  const range = spec.type === 'integer' || spec.type === 'number' ? rangeOf(spec) : undefined;
  const fallback = defaultInWords(spec);
  const notes = [
    spec.required && 'required',
    spec.type === 'text' && spec.repeatable && 'repeatable',
    range,
    fallback && `default: ${fallback}`,
    spec.aliases?.length && `also ${spec.aliases.map((alias) => `${alias}=`).join(', ')}`,
  ].filter(Boolean);
  const choices = Object.entries(spec.type === 'choice' ? spec.choices : {});
  return [
    notes.length > 0 ? `${spec.help} [${notes.join('; ')}]` : spec.help,
    ...choices.map(([name, { help }]) => `- ${name}: ${help}`),
  ].join('\n');
}
