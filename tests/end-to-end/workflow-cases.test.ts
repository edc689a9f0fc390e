// The cases that the engines run, first without any engine, so that a failure there points at the wrapper.
import { join } from 'node:path';
import { test } from '@jest/globals';
import { ROOT, runTool, temporaryFolder } from '../support/run-tool.ts';
import { CASES, directCommand, expectOutcome } from '../support/workflow-cases.ts';

test.each(CASES)('$title', async ({ workflow, job }) => {
  const cwd = temporaryFolder();
  const { args, written } = directCommand(workflow, job, join(ROOT, 'test-data'));
  expectOutcome(job, await runTool(workflow.description.name, args, { cwd }), written, cwd);
});
