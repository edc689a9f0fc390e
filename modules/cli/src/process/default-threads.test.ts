import { expect, test } from '@jest/globals';
import { defaultThreads } from './default-threads.ts';

function threadsOn64(env: Record<string, string>, files: Record<string, string> = {}) {
  return defaultThreads({ env, processors: 64, readFile: (path) => files[path] });
}

test.each([
  [{}, 64],
  [{ GALAXY_SLOTS: '3', SLURM_CPUS_PER_TASK: '8' }, 3],
  [{ SLURM_CPUS_PER_TASK: '8', NSLOTS: '2' }, 8],
  [{ NSLOTS: '2' }, 2],
  [{ LSB_DJOB_NUMPROC: '5' }, 5],
  [{ GALAXY_SLOTS: '', SLURM_CPUS_PER_TASK: '2(x3)', NSLOTS: '0', LSB_DJOB_NUMPROC: '7' }, 7],
  [{ NSLOTS: '128' }, 64],
  [{ SLURM_CPUS_PER_TASK: '2', SLURM_CPUS_ON_NODE: '8' }, 2],
  [{ SLURM_CPUS_ON_NODE: '6', SLURM_JOB_CPUS_PER_NODE: '8,6', SLURM_GTIDS: '0' }, 6],
  [{ SLURM_CPUS_ON_NODE: '12', SLURM_GTIDS: '4,5,6' }, 4],
  [{ SLURM_JOB_CPUS_PER_NODE: '12(x2),4' }, 12],
  [{ NSLOTS: '20', NHOSTS: '2', PE_HOSTFILE: '/hosts' }, 9],
  [{ LSB_DJOB_NUMPROC: '12', LSB_MCPU_HOSTS: 'n1 4 n2 8 ' }, 4],
  [{ NCPUS: '3', OMP_NUM_THREADS: '1' }, 3],
  [{ PBS_NUM_PPN: '5', PBS_NP: '10' }, 5],
  [{ _CONDOR_MACHINE_AD: '/ad', OMP_NUM_THREADS: '1', SLURM_CPUS_ON_NODE: '48' }, 7],
  [{ _CONDOR_MACHINE_AD: '/outside/the/container', OMP_NUM_THREADS: '2' }, 2],
  [{ OMP_NUM_THREADS: '1' }, 64],
])('with %j on 64 processors, takes %i', (env, threads) => {
  const files = {
    '/hosts': 'n1 9 all.q@n1 UNDEFINED\nn2 11 all.q@n2 UNDEFINED\n',
    '/ad': 'TotalCpus = 48.0\nCpusUsage = 1\nCpus = 7\n',
  };
  expect(threadsOn64(env, files)).toBe(threads);
});

test.each([
  ['max 100000\n', 'max 100000\n', 64],
  ['max 100000\n', '50000 100000\n', 1],
  ['250000 100000\n', '800000 100000\n', 3],
])('heeds the lower of the cgroup v2 quotas %j and %j, rounded up', (job, step, threads) => {
  const files = {
    '/proc/self/cgroup': '0::/job/step\n',
    '/sys/fs/cgroup/job/cpu.max': job,
    '/sys/fs/cgroup/job/step/cpu.max': step,
  };
  expect(threadsOn64({}, files)).toBe(threads);
});

test.each([
  ['400000\n', 4],
  ['-1\n', 16],
])('heeds the cgroup v1 quota %j in a container, which sees its group as the root', (quota, threads) => {
  const files = {
    '/proc/self/cgroup': '5:cpuset:/\n4:cpu,cpuacct:/docker/abc\n',
    '/sys/fs/cgroup/cpu/cpu.cfs_quota_us': quota,
    '/sys/fs/cgroup/cpu/cpu.cfs_period_us': '100000\n',
  };
  expect(threadsOn64({ NSLOTS: '16' }, files)).toBe(threads);
});
