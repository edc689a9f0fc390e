import { dirname } from 'node:path';
import type * as Oclif from '@oclif/core';
import { quote, UsageError } from '@readsmith/core';
import type { Tool } from '../description.ts';
import { queryIn } from '../options/arguments.ts';
import { closest, didYouMean } from '../options/suggest.ts';
import { EXIT } from '../process/exit.ts';
import { helpWidth, writeStderr, writeStdout } from '../process/streams.ts';
import { type Invocation, invoke } from '../run-tool.ts';

const ABOUT = "Fast, careful sequencing tools. 'readsmith help COMMAND' shows the options of one.";

/** Each entry is a line of the list of commands. */
interface CommandEntry {
  readonly name: string;
  readonly summary: string;
  /** These arguments go before the user's. */
  readonly implied: readonly string[];
}

/** Runs the command that the first argument names, and returns the exit status. */
export async function dispatch(
  tools: readonly Tool[],
  args: readonly string[],
  invocation: Invocation,
): Promise<number> {
  const oclif = await loadOclif();
  const config = await loadConfig(oclif, tools, invocation);
  const [name, ...rest] = args[0] === 'help' ? [...args.slice(1), '--help'] : args;
  if (name === undefined) {
    writeStderr(await overview(oclif, config));
    return EXIT.usage;
  }
  if (config.findCommand(name)) return config.runCommand<number>(name, rest);
  const query = queryIn([name]);
  if (!query) {
    const suggestion = didYouMean(closest(name.toLowerCase(), config.commandIDs));
    throw new UsageError(`expected the name of a tool, found ${quote(name)}${suggestion}`);
  }
  writeStdout(query === 'help' ? await overview(oclif, config) : `${config.version}\n`);
  return EXIT.done;
}

/** It is loaded on demand, so that workers do without it. */
function loadOclif(): Promise<typeof Oclif> {
  // Without these oclif looks the user up as it loads, which fails under a uid that the system does not know.
  process.env.HOME ||= '/';
  process.env.SHELL ??= '/bin/sh';
  return import('@oclif/core');
}

/** oclif finds commands in a package's folder. A bundle has none, so they come as a plugin made in memory. */
async function loadConfig(
  { Command, Config, Plugin }: typeof Oclif,
  tools: readonly Tool[],
  invocation: Invocation,
): Promise<Oclif.Config> {
  const { version, script } = invocation;
  const root = dirname(script);
  const pjson = { name: 'readsmith', version, description: ABOUT, oclif: {} } as Oclif.Interfaces.PJSON;
  const plugin = new Plugin({ root, pjson, isRoot: true, ignoreManifest: true });
  await plugin.load();
  plugin.commands = tools.flatMap((tool) => commandsOf(Command, tool, invocation));
  const config = new Config({ root, plugins: new Map([[plugin.name, plugin]]) });
  await config.load();
  return config;
}

function commandsOf(
  Command: typeof Oclif.Command,
  tool: Tool,
  invocation: Invocation,
): Oclif.Command.Loadable[] {
  const { name, summary, aliases = {} } = tool.description;
  return [
    commandOf(Command, tool, { name, summary, implied: [] }, invocation),
    ...Object.entries(aliases).map(([alias, implied]) =>
      commandOf(
        Command,
        tool,
        { name: alias, summary: `Short for ${[name, ...implied].join(' ')}`, implied },
        invocation,
      ),
    ),
  ];
}

/** The arguments pass through whole, so that a tool takes the same ones here as in its own executable. */
function commandOf(
  Command: typeof Oclif.Command,
  tool: Tool,
  { name, summary, implied }: CommandEntry,
  invocation: Invocation,
): Oclif.Command.Loadable {
  class ToolCommand extends Command {
    static override id = name;

    override run(): Promise<number> {
      this.parsed = true;
      invocation.messages.command = `readsmith ${name}`;
      // With no arguments of the user's, an alias shows the help as its tool does.
      return invoke(tool, this.argv.length > 0 ? [...implied, ...this.argv] : [], invocation);
    }

    /** oclif would give the process its own message and status. */
    override catch(error: Error): never {
      throw error;
    }
  }
  const load = (): Promise<Oclif.Command.Class> => Promise.resolve(ToolCommand);
  return { id: name, summary, load, aliases: [], hiddenAliases: [], hidden: false, args: {}, flags: {} };
}

async function overview({ Help }: typeof Oclif, config: Oclif.Config): Promise<string> {
  let text = '';
  class CollectedHelp extends Help {
    override log(...lines: string[]): void {
      text += `${lines.join(' ')}\n`;
    }
  }
  await new CollectedHelp(config, { maxWidth: helpWidth(), stripAnsi: true }).showHelp([]);
  return `${text.trimEnd()}\n`;
}
