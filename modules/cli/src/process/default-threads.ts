import { availableParallelism } from 'node:os';
import { posix } from 'node:path';
import { readSystemFile } from '@readsmith/core';

/** Galaxy comes first, as it may itself run under one of the others. */
const SLOT_VARIABLES = ['GALAXY_SLOTS', 'SLURM_CPUS_PER_TASK', 'NSLOTS', 'LSB_DJOB_NUMPROC'];
const CGROUP_ROOT = '/sys/fs/cgroup';

export interface Host {
  readonly env: Readonly<Record<string, string | undefined>>;
  /** The processors in the affinity mask. */
  readonly processors: number;
  readFile(path: string): string | undefined;
}

/** What the scheduler gave the job, and no more than the system lets it use. */
export function defaultThreads(
  host: Host = { env: process.env, processors: availableParallelism(), readFile: readSystemFile },
): number {
  const slots = SLOT_VARIABLES.map((name) => Number(host.env[name])).find(
    (n) => Number.isInteger(n) && n > 0,
  );
  return Math.min(slots ?? Infinity, host.processors, ...cgroupQuotas(host).map(Math.ceil));
}

/** The quotas, in processors, of the process's control group and those above it: see cgroups(7). */
function cgroupQuotas(host: Host): number[] {
  const memberships = (host.readFile('/proc/self/cgroup') ?? '').matchAll(/^\d+:([^:\n]*):(\/.*)$/gm);
  return [...memberships]
    .flatMap(([, controllers = '', group = '/']) => {
      if (controllers === '') return lineage(group).map((path) => quotaV2(host, CGROUP_ROOT + path));
      if (!controllers.split(',').includes('cpu')) return [];
      return lineage(group).map((path) => quotaV1(host, `${CGROUP_ROOT}/cpu${path}`));
    })
    .filter((quota) => quota > 0);
}

function lineage(group: string): string[] {
  return group === '/' ? [''] : [group, ...lineage(posix.dirname(group))];
}

/** Without a quota, the file says "max", which gives NaN. */
function quotaV2(host: Host, folder: string): number {
  const [quota, period] = host.readFile(`${folder}/cpu.max`)?.split(' ') ?? [];
  return Number(quota) / Number(period);
}

/** Without a quota, the file says -1. */
function quotaV1(host: Host, folder: string): number {
  return (
    Number(host.readFile(`${folder}/cpu.cfs_quota_us`)) / Number(host.readFile(`${folder}/cpu.cfs_period_us`))
  );
}
