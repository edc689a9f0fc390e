// The cases that the engines run, first without any engine, so that a failure there points at the wrapper.
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { ROOT, runTool, temporaryFolder } from '../support/run-tool.ts';
import { CASES, directCommand, expectOutputs } from '../support/workflow-cases.ts';

test.each(CASES)('$title', async ({ workflow, job }) => {
  const cwd = temporaryFolder();
  const { args, written } = directCommand(workflow, job, join(ROOT, 'test-data'));
  const { exitCode, stderr } = await runTool(workflow.description.name, args, { cwd });
  expect({ exitCode, stderr }).toEqual({
    exitCode: job.failure ? 1 : 0,
    stderr: expect.stringContaining(job.failure ?? ''),
  });
  if (!job.failure) expectOutputs(job, written, cwd);
});
