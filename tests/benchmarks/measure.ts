import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { execaSync } from 'execa';

import { WORK } from './workloads.ts';

const ROUNDS = Number(process.env.READSMITH_BENCH_ROUNDS ?? 3);
const PEAK_FILE = join(WORK, 'peak.txt');

export interface Contender {
  readonly label: string;
  /** For bash, in the folder of the workloads, with our tools on PATH. */
  readonly command: string;
  /** Removed before each run, so that none pays for freeing the last one's pages. */
  readonly writes?: string;
}

export interface Measured extends Contender {
  /** The median of the rounds. */
  readonly seconds: number;
  /** The highest of the rounds, for the largest process of the command. */
  readonly peakMegabytes: number;
}

/** Runs a command in the folder of the workloads, and gives what it prints. A failure ends the benchmark. */
export function shell(command: string, wrapper: readonly string[] = []): string {
  // Given a socket for its input, as Node does, bash would read ~/.bashrc, and that would be timed too.
  const [program, ...args] = [...wrapper, 'bash', '--norc', '-o', 'pipefail', '-c', command];
  // Extra certificates slow every start of Node, which would flatter a ratio to `node -e 0`.
  const env = { PATH: `${join(WORK, 'bin')}:${process.env.PATH}`, NODE_EXTRA_CA_CERTS: undefined };
  return execaSync(program, args, { cwd: WORK, env }).stdout;
}

/** The contenders take turns, so that a drift in the machine's speed touches them all alike. */
export function race(contenders: readonly Contender[], rounds = ROUNDS): Measured[] {
  const runs = Array.from({ length: rounds }, () => contenders.map(runOnce));
  return contenders.map((contender, place) => {
    const own = runs.map((round) => round[place]);
    return {
      ...contender,
      seconds: own.map((run) => run.seconds).sort((a, b) => a - b)[rounds >> 1],
      peakMegabytes: Math.max(...own.map((run) => run.peakMegabytes)),
    };
  });
}

function runOnce({ command, writes }: Contender): { seconds: number; peakMegabytes: number } {
  shell(`rm -rf ${writes ?? ''}; sync`);
  const start = performance.now();
  shell(command, ['/usr/bin/time', '-f', '%M', '-o', PEAK_FILE]);
  const seconds = (performance.now() - start) / 1000;
  return { seconds, peakMegabytes: (Number(readFileSync(PEAK_FILE, 'utf8')) * 1024) / 1e6 };
}

export function sizeOf(name: string): number {
  return statSync(join(WORK, name)).size;
}
