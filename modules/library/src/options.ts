// Checks for callers without types.
import { QUALITY_SCALES, type QualityEncoding, quote, UsageError } from '@readsmith/core';

/** A misspelled option would otherwise pass for its default. */
export function checkOptions<Options extends object>(
  options: Options,
  known: readonly (keyof Options & string)[],
): void {
  if (typeof options !== 'object' || options === null)
    throw new UsageError(`expected the options as an object, found ${quote(String(options))}`);
  for (const name of Object.keys(options)) checkChoice('an option', name, known);
}

export function checkChoice<Choice extends string>(
  what: string,
  value: string,
  choices: readonly Choice[],
): Choice {
  const choice = choices.find((each) => each === value);
  if (choice !== undefined) return choice;
  throw new UsageError(`expected one of ${choices.join(', ')} as ${what}, found ${quote(String(value))}`);
}

export function checkEncoding(encoding: QualityEncoding): QualityEncoding {
  return checkChoice('the encoding', encoding, Object.keys(QUALITY_SCALES) as QualityEncoding[]);
}

export function checkCount(name: string, value: number | undefined): void {
  if (value !== undefined && !(Number.isInteger(value) && value >= 0))
    throw new UsageError(`expected a ${name} that is a whole number of 0 or more, found ${value}`);
}
