import { mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { execaSync } from 'execa';
import { ROOT } from '../support/paths.ts';
import { type Size, type Workload, workloadPath } from './workloads.ts';

const SCRATCH = mkdtempSync(join(tmpdir(), 'readsmith-scratch-'));
// An output may take 7 GB, so an interrupted run must not leave one behind.
process.on('exit', () => rmSync(SCRATCH, { recursive: true, force: true }));
process.on('SIGINT', () => process.exit(130));

const THIS_BUILD = linkCommands(join(ROOT, 'dist'));

/** This folder holds the commands of the build that READSMITH_BENCH_BASELINE names. */
export const BASELINE =
  process.env.READSMITH_BENCH_BASELINE && linkCommands(process.env.READSMITH_BENCH_BASELINE);

export interface ShellOptions {
  /** The folder of commands that goes first on PATH. By default it holds this build's. */
  readonly commands?: string;
  /** The program that starts bash, with its arguments. */
  readonly wrapper?: readonly string[];
}

/**
 * A folder with links to a job's inputs, in which commands write to out/. A tool therefore sees no index that
 * lies beside the real files, and which would speed it up.
 */
export class Scratch {
  readonly folder = mkdtempSync(join(SCRATCH, 'job-'));
  readonly #inputs: readonly Workload[];

  constructor(inputs: readonly Workload[], size: Size) {
    for (const name of inputs) symlinkSync(workloadPath(name, size), join(this.folder, name));
    this.#inputs = inputs;
    this.prepareRun();
  }

  /** Runs a command, and gives what it prints. It throws if the command fails. */
  shell(command: string, { commands = THIS_BUILD, wrapper = [] }: ShellOptions = {}): string {
    // Given a socket for its input, as Node does, bash would read ~/.bashrc, and that would be timed too.
    const [program, ...args] = [...wrapper, 'bash', '--norc', '-o', 'pipefail', '-c', command];
    // Extra certificates slow every start of Node, which would flatter a ratio to `node -e 0`.
    const env = { PATH: `${commands}:${process.env.PATH}`, NODE_EXTRA_CA_CERTS: undefined };
    return execaSync(program, args, { cwd: this.folder, env }).stdout;
  }

  /** No run may pay for storing the output of the one before, or for reading what that pushed out of the page cache. */
  prepareRun(): void {
    this.shell(`rm -rf out && mkdir out && sync && cat /dev/null ${this.#inputs.join(' ')} > /dev/null`);
  }

  /** Gives the CRC and length of what a command prints. MD5 would take longer than many of the jobs. */
  digest(command: string): string {
    return this.shell(`{ ${command}; } | cksum`);
  }

  /** Gives a digest of the names and stored bytes of all files in out/. */
  outputDigest(): string {
    return this.digest('find out -type f -exec cksum {} + | LC_ALL=C sort');
  }

  /** Gives the size of a file, or of all files in a folder. */
  bytesIn(path: string): number {
    const sizes = this.shell(`find -L ${path} -type f -printf '%s\\n'`).split('\n');
    return sizes.reduce((sum, size) => sum + Number(size), 0);
  }

  remove(): void {
    rmSync(this.folder, { recursive: true });
  }
}

/** Makes a folder in which the bundles of a build have the names that they have once installed. */
function linkCommands(bundles: string): string {
  const folder = mkdtempSync(join(SCRATCH, 'commands-'));
  for (const name of readdirSync(bundles))
    symlinkSync(resolve(bundles, name), join(folder, basename(name, '.cjs')));
  return folder;
}
