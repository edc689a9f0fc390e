import type { Generator } from '../generator.ts';
import { compatibilityPage } from './compatibility-page.ts';
import { toolPage } from './tool-page.ts';

/** The pages of the manual that follow from the descriptions. */
export const reference: Generator = {
  ownFolders: ['docs/tools'],
  files: ({ tools }) => [
    ...tools.map((tool) => ({ path: `docs/tools/${tool.name}.md`, text: toolPage(tool) })),
    { path: 'docs/compatibility.md', text: compatibilityPage(tools) },
  ],
};
