import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@jest/globals';
import { FASTA, recordsOf, SAM_HEADER } from './made-reads.ts';
import { runTool, temporaryFolder } from './run-tool.ts';

/** Runs a tool in a new folder that has `files`, and the reference of made-reads.ts as ref.fa. FASTA on standard input replaces that. */
export async function runOnReference(tool, args, files = {}, settings = {}) {
  const folder = temporaryFolder();
  for (const [name, contents] of Object.entries({ 'ref.fa': FASTA, ...files }))
    writeFileSync(join(folder, name), contents);
  const result = await runTool(
    tool,
    [`ref=${settings.input?.startsWith('>') ? '-' : 'ref.fa'}`, ...args.split(' ').filter(Boolean)],
    {
      cwd: folder,
      ...settings,
    },
  );
  return { ...result, file: (name) => readFileSync(join(folder, name)) };
}

export async function runCaller(args, files = {}, settings = {}) {
  const result = await runOnReference('callvariants', args, files, settings);
  return { ...result, records: recordsOf(result.stdout) };
}

/** The records of a run that must succeed. */
export async function call(sam, args = 'ploidy=2', files = {}) {
  const { exitCode, stderr, records } = await runCaller(`in=in.sam ${args}`, {
    'in.sam': SAM_HEADER + sam,
    ...files,
  });
  expect([exitCode, /error/.test(stderr)]).toEqual([0, false]);
  return records;
}
