import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Scratch } from './scratch.ts';

export interface Contender {
  readonly command: string;
  readonly commands?: string;
  readonly rounds: number;
  /** This is called after the first run, while out/ still holds its output. */
  readonly inspect: () => void;
}

export interface Measurement {
  /** The median of the rounds. */
  readonly seconds: number;
  /** The highest of the rounds, for the largest process of the command. */
  readonly megabytes: number;
}

/** The contenders take turns, so that a drift in the machine's speed touches them all alike. */
export function race(scratch: Scratch, contenders: readonly Contender[]): Measurement[] {
  const runs = contenders.map((): Measurement[] => []);
  for (let round = 0; contenders.some(({ rounds }) => round < rounds); round++) {
    for (const [place, contender] of contenders.entries()) {
      if (round >= contender.rounds) continue;
      runs[place].push(runOnce(scratch, contender));
      if (round === 0) contender.inspect();
    }
  }
  return runs.map((own) => ({
    seconds: median(own.map(({ seconds }) => seconds)),
    megabytes: Math.max(...own.map(({ megabytes }) => megabytes)),
  }));
}

function runOnce(scratch: Scratch, { command, commands }: Contender): Measurement {
  const peakFile = join(scratch.folder, 'peak.txt');
  scratch.prepareRun();
  const start = performance.now();
  scratch.shell(command, { commands, wrapper: ['/usr/bin/time', '-f', '%M', '-o', peakFile] });
  const seconds = (performance.now() - start) / 1000;
  return { seconds, megabytes: (Number(readFileSync(peakFile, 'utf8')) * 1024) / 1e6 };
}

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
