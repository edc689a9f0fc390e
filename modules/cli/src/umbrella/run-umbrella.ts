import { IO_STAGES, isWorkerThread, serveJobs } from '@readsmith/core';
import type { Tool } from '../description.ts';
import { runToExit } from '../process/exit.ts';
import { Messages } from '../process/messages.ts';
import type { Executable } from '../run-tool.ts';
import { dispatch } from './dispatch.ts';

/** `readsmith TOOL …` starts here, on the main thread and on its workers. */
export function runUmbrella(tools: readonly Tool[], executable: Executable): void {
  if (isWorkerThread()) return serveJobs([...IO_STAGES, ...tools.flatMap((tool) => tool.stages)]);
  const messages = new Messages('readsmith');
  runToExit(messages, (onFailure) =>
    dispatch(tools, process.argv.slice(2), { ...executable, messages, onFailure }),
  );
}
