import { expect, jest, test } from '@jest/globals';
import { JobMemory } from './job-memory.ts';

const WorkerHandle = jest.fn(() => {
  throw Object.assign(new Error('EAGAIN'), { code: 'ERR_WORKER_INIT_FAILED' });
});
jest.unstable_mockModule('./worker-handle.ts', () => ({ WorkerHandle }));

test('where a worker cannot start, this thread does every job, and no other is tried', async () => {
  const { WorkerPool } = await import('./worker-pool.ts');
  const pool = new WorkerPool(4, 'unused', new JobMemory({ bytes: Infinity, isStated: false }, 4));
  const jobs = [1, 2, 3, 4, 5, 6, 7, 8];
  const negate = { name: 'negate', create: () => (n) => -n };
  const results = await Promise.all(jobs.map((job) => pool.run(negate, job)));
  expect(results).toEqual([-1, -2, -3, -4, -5, -6, -7, -8]);
  expect(WorkerHandle).toHaveBeenCalledTimes(1);
});

test.each([
  [undefined, 1, 11],
  [0.75, 1, 9],
  [0.1, 1, 6],
  [0.1, 65, 8],
  [0.1, 1000, 11],
])(
  'with a share of %s and after %i s, a stage has %i workers',
  async (firstShareOfWorkers, seconds, expected) => {
    jest.spyOn(process, 'cpuUsage').mockReturnValue({ user: seconds * 1e6, system: 0 });
    const workers = [];
    WorkerHandle.mockImplementation(() => {
      const worker = { state: 'ready', jobCount: 0, collectReplies() {} };
      // No job ends, so the pool looks for another worker each time.
      worker.ask = () => new Promise(() => worker.jobCount++);
      return workers[workers.push(worker) - 1];
    });
    const { WorkerPool } = await import('./worker-pool.ts');
    const pool = new WorkerPool(12, 'unused', new JobMemory({ bytes: Infinity, isStated: false }, 12));
    const stage = { name: 'same', firstShareOfWorkers, create: () => (n) => n };
    for (let job = 0; job < 30; job++) void pool.run(stage, job);
    expect(workers.filter(({ jobCount }) => jobCount > 0)).toHaveLength(expected);
  },
);
