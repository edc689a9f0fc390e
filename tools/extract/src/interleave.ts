import { heap, type Output, recordAt, type RecordBlock } from '@readsmith/core';

/** Writes each first mate and then its second. The blocks have the same number of records. */
export async function writeInterleaved(blocks: readonly RecordBlock[], output: Output): Promise<void> {
  const memory = heap();
  const pairs = memory.allocate(blocks.reduce((sum, { text }) => sum + text.length, 0));
  let end = pairs.at;
  for (let index = 0; index < blocks[0]!.count; index++) {
    for (const block of blocks) {
      const start = recordAt(block, index);
      const length = recordAt(block, index + 1) - start;
      memory.kernels.copy(end, start, length);
      end += length;
    }
  }
  await output.write(memory.view({ at: pairs.at, length: end - pairs.at }));
  memory.free(pairs);
}
