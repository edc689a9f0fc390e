import type { Log } from '../description.ts';
import { ProgressBar } from './progress.ts';
import { writeStderr } from './streams.ts';

/** Everything that a run says on standard error. */
export class Messages implements Log {
  /** What the user typed to start the tool, such as `readsmith qualconv`. */
  command: string;
  readonly progress = new ProgressBar();
  readonly warnings: string[] = [];
  quiet = false;

  constructor(command: string) {
    this.command = command;
  }

  info(message: string): void {
    if (!this.quiet) this.#say(message);
  }

  warn(message: string): void {
    this.warnings.push(message);
    this.#say(`warning: ${message}`);
  }

  error(message: string): void {
    this.#say(`error: ${message}`);
  }

  #say(message: string): void {
    this.progress.erase();
    // A file's name may hold characters that a terminal would act on.
    writeStderr(`${this.command}: ${message.replace(/[^\P{Cc}\n\t]/gu, '?')}\n`);
  }
}
