import {
  IO_STAGES,
  isWorkerThread,
  type OptionSpecs,
  Run,
  serveJobs,
  useTemporaryFolder,
} from '@readsmith/core';
import type { Tool } from './description.ts';
import { helpText } from './help.ts';
import { queryIn } from './options/arguments.ts';
import { type AllValues, resolveOptions } from './options/resolve.ts';
import { defaultMemory } from './process/default-memory.ts';
import { defaultThreads } from './process/default-threads.ts';
import { EXIT, type OnFailure, runToExit } from './process/exit.ts';
import { Messages } from './process/messages.ts';
import { needsRelaunch, relaunch, stopWithParent } from './process/relaunch.ts';
import { helpWidth, writeStderr, writeStdout } from './process/streams.ts';

/** The build knows this about a bundle. */
export interface Executable {
  readonly version: string;
  /** This is the bundle's own path, which its workers run too. */
  readonly script: string;
}

export interface Invocation extends Executable {
  readonly messages: Messages;
  readonly onFailure: OnFailure;
}

/** A single-tool bundle starts here, on the main thread and on its workers. */
export function runTool<Specs extends OptionSpecs>(tool: Tool<Specs>, executable: Executable): void {
  if (isWorkerThread()) return serveJobs([...IO_STAGES, ...tool.stages]);
  const messages = new Messages(`readsmith-${tool.description.name}`);
  runToExit(messages, (onFailure) =>
    invoke(tool, process.argv.slice(2), { ...executable, messages, onFailure }),
  );
}

/** Does what the arguments ask of a tool, and returns the exit status. */
export async function invoke<Specs extends OptionSpecs>(
  tool: Tool<Specs>,
  args: readonly string[],
  invocation: Invocation,
): Promise<number> {
  const { messages, version, script } = invocation;
  const help = (): Promise<string> => helpText(tool.description, messages.command, helpWidth());
  if (args.length === 0) {
    writeStderr(await help());
    return EXIT.usage;
  }
  const query = queryIn(args);
  if (query) {
    writeStdout(query === 'help' ? await help() : `${version}\n`);
    return EXIT.done;
  }
  // The relaunch comes before the options are read, since a --config that is a pipe can be read only once.
  if (needsRelaunch()) return relaunch(script, messages);
  stopWithParent();
  await execute(tool, await resolveOptions(tool.description, args, messages), invocation);
  return EXIT.done;
}

async function execute<Specs extends OptionSpecs>(
  tool: Tool<Specs>,
  options: AllValues<Specs>,
  { messages, version, script, onFailure }: Invocation,
): Promise<void> {
  const { threads = defaultThreads(), tmpdir, overwrite, config, report, quiet } = options;
  if (tmpdir !== undefined) useTemporaryFolder(tmpdir);
  // Only the tools that can keep within a limit have the option.
  const stated = options.memory as number | undefined;
  const memory = { bytes: stated ?? defaultMemory(), isStated: stated !== undefined };
  const run = new Run({ threads, memory, overwrite, workerScript: script });
  onFailure(() => run.abort());
  if (config !== undefined) run.protect(config);
  // The report is created before the work, so that a bad path does not waste it.
  const reportFile = report === undefined ? undefined : await run.createOutput(report);
  if (!quiet) messages.progress.start(() => run.progress());
  const counts = await tool.execute(options, run, messages);
  const contents = { tool: tool.description.name, version, ...counts, warnings: messages.warnings };
  await reportFile?.write(Buffer.from(`${JSON.stringify(contents, undefined, 2)}\n`));
  await run.commit();
  if (!quiet) messages.showSummary();
}
