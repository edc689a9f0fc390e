import type { AnyTask, Run } from '@readsmith/core';

interface OptionBase {
  /** One or two plain sentences, for --help, the reference page and the wrappers. */
  readonly help: string;
  /** Other names, such as BBTools' `ow`. Names match in any letter case, with or without `-` and `_`. */
  readonly aliases?: readonly string[];
  /** A one-letter, case-sensitive flag: `-n 5` or `-n=5`. */
  readonly short?: string;
  readonly required?: boolean;
  /** For an option that is no boolean: the value that its name alone stands for, as BBTools' `quantize` does. */
  readonly bareValue?: string;
  /** Stands for the value in --help, as in `--sample N|all`. Each type has a default. */
  readonly placeholder?: string;
  /** What happens without the option, in words, where that is not a fixed value. */
  readonly defaultHelp?: string;
}

/** A file to read or write. `-`, `stdin[.ext]` and `stdout[.ext]` reach the tool as typed. */
export interface FileOption extends OptionBase {
  readonly type: 'input' | 'output';
  readonly default?: string;
  /** `null` asks for the work behind this output and discards the file, where it would otherwise leave both out. */
  readonly nullDiscards?: true;
}

export interface BooleanOption extends OptionBase {
  readonly type: 'boolean';
  readonly default?: boolean;
  /** Neither true nor false unless given, so that another option can decide. `defaultHelp` says how. */
  readonly mayBeUnset?: true;
}

/** Takes the decimal suffixes k, m and g. */
export interface NumberOption extends OptionBase {
  readonly type: 'integer' | 'number';
  readonly default?: number;
  readonly min?: number;
  readonly max?: number;
  /** Words that stand for a value outside the range, such as `all`; `undefined` means "as if not given". */
  readonly words?: Readonly<Record<string, number | undefined>>;
}

export interface Choice {
  readonly help: string;
  readonly aliases?: readonly string[];
}

/** One of a few named values, in any letter case. The tool receives the value's key, never an alias. */
export interface ChoiceOption extends OptionBase {
  readonly type: 'choice';
  readonly choices: Readonly<Record<string, Choice>>;
  readonly default?: string;
}

export interface TextOption extends OptionBase {
  readonly type: 'text';
  readonly default?: string;
  /** May be given several times (or as a YAML list); the tool receives every value, in order. */
  readonly repeatable?: boolean;
  /** For a repeatable option: the bare words that follow `--name value` are further values, as from a shell's `*`. */
  readonly takesWords?: boolean;
}

export type OptionSpec = FileOption | BooleanOption | NumberOption | ChoiceOption | TextOption;

/** Keys are camelCase; the flag is the key in kebab-case (`maxQuality` is `--max-quality`). */
export type OptionSpecs = Readonly<Record<string, OptionSpec>>;

type ValueOf<Spec extends OptionSpec> = Spec extends BooleanOption
  ? boolean
  : Spec extends NumberOption
    ? number
    : Spec extends ChoiceOption
      ? keyof Spec['choices']
      : Spec extends { repeatable: true }
        ? readonly string[]
        : string;

type AlwaysSet =
  | { required: true }
  | { default: unknown }
  | { type: 'boolean'; mayBeUnset?: undefined }
  | { repeatable: true };

/** What a tool receives. A boolean that was not given is false, and a repeatable option is empty. */
export type OptionValues<Specs extends OptionSpecs> = {
  readonly [Key in keyof Specs]: ValueOf<Specs[Key]> | (Specs[Key] extends AlwaysSet ? never : undefined);
};

/** Options of the tool that we replace, which we do not act on. */
export interface ForeignOptions {
  /** `-F` is a one-letter, case-sensitive flag. Any other name matches as an option's own names do. */
  readonly names: readonly string[];
  /** Completes "X has no effect: …" or "X is not supported: …". */
  readonly reason: string;
  /** Values that ask for what we do anyway, such as `changequality=f`, and so are accepted. */
  readonly harmlessValues?: readonly string[];
}

export interface Example {
  readonly purpose: string;
  /** What follows the command's name. */
  readonly args: string;
}

/** A deliberate difference from the tool that we replace. */
export interface Difference {
  readonly theirs: string;
  readonly ours: string;
  readonly reason: string;
}

/** Everything that is said about a tool, said once. */
export interface ToolDescription<Specs extends OptionSpecs = OptionSpecs> {
  /** `qualconv` is the executable `readsmith-qualconv` and the command `readsmith qualconv`. */
  readonly name: string;
  /** Further commands of `readsmith`, each with the arguments that it puts before the user's. */
  readonly aliases?: Readonly<Record<string, readonly string[]>>;
  /** One line, with no full stop. */
  readonly summary: string;
  /** Paragraphs of plain text. */
  readonly about: readonly string[];
  /** The commands that it takes the place of. */
  readonly replaces: readonly string[];
  /** Its own options. Those in COMMON_OPTIONS are added; one with the same key here takes its place. */
  readonly options: Specs;
  /** The options that bare words on the command line fill, in order. */
  readonly positionals?: readonly string[];
  /** Accepted and without effect, beyond the JVM and tuning flags that every tool accepts. */
  readonly ignored?: readonly ForeignOptions[];
  /** Refused by name, since they would change the result. */
  readonly refused?: readonly ForeignOptions[];
  readonly differences?: readonly Difference[];
  readonly examples: readonly Example[];
}

/** Messages for the person who runs the tool. Both go to standard error. */
export interface Log {
  /** Says what was done. Shown when the run has succeeded, unless --quiet is given. */
  info(message: string): void;
  /** Like `info`, but without the tool's name in front: for lines that scripts know from the tool that we replace. */
  print?(lines: string): void;
  /** Always shown, and listed in the --report file. */
  warn(message: string): void;
}

/** The counts that --report writes. They hold no times, so that a rerun gives the same file. */
export type Report = Readonly<Record<string, unknown>>;

export interface Tool<Specs extends OptionSpecs = OptionSpecs> {
  readonly description: ToolDescription<Specs>;
  /** What the tool's workers can be asked to do, beyond core's own tasks. */
  readonly tasks: readonly AnyTask[];
  /** Does the work. The outputs that it creates through `run` appear only if it returns. */
  execute(options: OptionValues<Specs>, run: Run, log: Log): Promise<Report>;
}

/** Keeps the literal types of a description, from which the type of its options is derived. */
export function describeTool<const Specs extends OptionSpecs>(
  description: ToolDescription<Specs>,
): ToolDescription<Specs> {
  return description;
}
