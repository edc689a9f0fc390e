// Times one of our jobs beside its peers and the baseline build, and holds it to its targets.
import { type Contender, type Measurement, race } from './measure.ts';
import type { Comparison, Scorecard } from './scorecard.ts';
import { BASELINE, Scratch } from './scratch.ts';
import { availableSize, type Size, type Workload } from './workloads.ts';

/** Timings of one build vary, so a job that has not changed would fail a bound of 1 half of the time. */
const MAX_BASELINE_RATIO = 1.05;
/** A single run drifts by more than that bound. */
const MIN_ROUNDS_WITH_BASELINE = 3;
const DEFAULT_ROUNDS = { standard: 3, large: 1 };

export interface Job {
  readonly title: string;
  readonly inputs: readonly Workload[];
  /** The job runs at this size, whichever was asked for. */
  readonly size?: Size;
  /** This command makes any further input, and is not timed. */
  readonly prepare?: string;
  /** Like a peer's, this command is for bash and writes into out/. */
  readonly command: string;
  /** This command prints what our output must have in common with a peer's. */
  readonly contents?: string;
  readonly rounds?: number;
  readonly maxMegabytes?: number;
  readonly peers?: readonly Peer[];
  /** This makes further checks while out/ holds our output. */
  readonly inspect?: (scratch: Scratch) => void;
}

export interface Peer {
  readonly label: string;
  readonly command: string;
  /** This command must print the same as the job's `contents`. */
  readonly contents?: string;
  /** The target for our time divided by the peer's. */
  readonly maxRatio?: number;
  /** The target for the size of our output divided by that of the peer's. */
  readonly maxSizeRatio?: number;
  readonly rounds?: number;
  /** The peer would take minutes on the large input, so it is compared with us on the standard one. */
  readonly isSlow?: boolean;
}

export function timeJob(scorecard: Scorecard, job: Job): void {
  const size = job.size ?? availableSize(job.inputs, scorecard.size);
  const { peers = [] } = job;
  const slowPeers = peers.filter(({ isSlow }) => isSlow && size === 'large');
  const otherPeers = peers.filter((peer) => !slowPeers.includes(peer));
  const { ours, comparisons } = compare(scorecard, { ...job, peers: otherPeers }, size, BASELINE);
  if (slowPeers.length > 0) {
    const shorter = { ...job, peers: slowPeers, rounds: 1, inspect: undefined };
    comparisons.unshift(...compare(scorecard, shorter, 'standard').comparisons);
  }
  if (job.maxMegabytes) scorecard.atMost(`${job.title}: peak MB`, ours.megabytes, job.maxMegabytes);
  scorecard.results.speeds.push({
    job: job.title,
    size: job.inputs.length > 0 ? size : undefined,
    ...ours,
    comparisons,
  });
}

function compare(scorecard: Scorecard, job: Job, size: Size, baseline?: string) {
  const scratch = new Scratch(job.inputs, size);
  try {
    if (job.prepare) scratch.shell(job.prepare);
    const [ours, ...others] = race(scratch, contenders(scorecard, scratch, job, size, baseline));
    const ratioTo = ({ seconds }: Measurement): number => ours.seconds / seconds;
    const comparisons = job.peers!.map(({ label, maxRatio }, place): Comparison => {
      const ratio = ratioTo(others[place]);
      if (maxRatio) scorecard.atMost(`${job.title}: time ÷ ${label}`, ratio, maxRatio);
      return { peer: label, size, ratio, maxRatio };
    });
    if (baseline)
      scorecard.atMost(`${job.title}: time ÷ the baseline`, ratioTo(others.at(-1)!), MAX_BASELINE_RATIO);
    return { ours, comparisons };
  } finally {
    scratch.remove();
  }
}

/** Lists our command, the peers and the baseline. Only one output is on disk at a time, so digests are compared. */
function contenders(
  scorecard: Scorecard,
  scratch: Scratch,
  job: Job,
  size: Size,
  baseline?: string,
): Contender[] {
  const { title, command, peers = [] } = job;
  const rounds = Number(process.env.READSMITH_BENCH_ROUNDS ?? job.rounds ?? DEFAULT_ROUNDS[size]);
  const ownRounds = baseline ? Math.max(rounds, MIN_ROUNDS_WITH_BASELINE) : rounds;
  const ours = { digest: '', contents: '', bytes: 0 };
  const inspectOurs = (): void => {
    ours.bytes = scratch.bytesIn('out');
    if (baseline) ours.digest = scratch.outputDigest();
    if (peers.some(({ contents }) => contents)) ours.contents = scratch.digest(job.contents!);
    job.inspect?.(scratch);
  };
  const inspectPeer = ({ label, contents, maxSizeRatio }: Peer): void => {
    if (contents)
      scorecard.agree(`${title}: our output and that of ${label}`, ours.contents, scratch.digest(contents));
    if (maxSizeRatio)
      scorecard.atMost(`${title}: size ÷ ${label}`, ours.bytes / scratch.bytesIn('out'), maxSizeRatio);
  };
  const inspectBaseline = (): void =>
    scorecard.agree(`${title}: our bytes and the baseline's`, ours.digest, scratch.outputDigest());
  return [
    { command, rounds: ownRounds, inspect: inspectOurs },
    ...peers.map((peer) => ({
      command: peer.command,
      rounds: Math.min(rounds, peer.rounds ?? rounds),
      inspect: () => inspectPeer(peer),
    })),
    ...(baseline ? [{ command, commands: baseline, rounds: ownRounds, inspect: inspectBaseline }] : []),
  ];
}
