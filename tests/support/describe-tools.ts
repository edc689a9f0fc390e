import { describe } from '@jest/globals';
import { WORKFLOWS } from './workflow-cases.ts';

/** `describe` for tests that need certain tools. There are none if READSMITH_TOOLS leaves one of them out. */
export function describeTools(tools: readonly string[], title: string, declare: () => void): void {
  const isTested = (tool: string) => WORKFLOWS.some(({ description }) => description.name === tool);
  if (!process.env.READSMITH_TOOLS || tools.every(isTested)) describe(title, declare);
}
