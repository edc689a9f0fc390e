import { heap, type Output, PartList, recordAt, type RecordBlock } from '@readsmith/core';

/** Writes each first mate and then its second. The blocks have the same number of records. */
export async function writeInterleaved(blocks: readonly RecordBlock[], output: Output): Promise<void> {
  const pairs = new PartList();
  for (let index = 0; index < blocks[0]!.count; index++) {
    for (const block of blocks) {
      const start = recordAt(block, index);
      pairs.add(start, recordAt(block, index + 1) - start);
    }
  }
  for (const text of pairs.take()) {
    await output.write(heap().view(text));
    heap().free(text);
  }
  pairs.free();
}
