// These need root, who alone can become a user with no other threads.
import { chmodSync, copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { expectCopy, REFORMAT, run } from '../support/limited-runs.ts';
import { bundlePath, temporaryFolder } from '../support/run-tool.ts';

describe('ulimit -u', () => {
  function runAsNewUser(threads) {
    const commands = temporaryFolder();
    copyFileSync(bundlePath('reformat'), join(commands, 'readsmith-reformat.cjs'));
    copyFileSync(process.execPath, join(commands, 'node'));
    chmodSync(commands, 0o755);
    const user = 1_000_000 + process.pid;
    return run(
      `chmod 777 .; PATH=${commands}:$PATH; setpriv --reuid ${user} prlimit --nproc=${threads} ${REFORMAT}`,
    );
  }

  test('a tool makes do with the threads that are left', async () => expectCopy(await runAsNewUser(14)));

  test("too few for Node's own are refused by name", async () =>
    expect(await runAsNewUser(9)).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining('error: ulimit -u 9 '),
      left: [],
    }));
});
