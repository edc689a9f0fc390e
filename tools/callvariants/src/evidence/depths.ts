import type { PlacedRead } from './placed-read.ts';

/** Makes a look-up of how many reads have a usable base or a deletion at a position between two others. */
export function depthsOf(
  reads: readonly PlacedRead[],
  start: number,
  end: number,
): (position: number) => number {
  const depths = new Int32Array(end - start + 1);
  const cover = (from: number, to: number, change: number): void => {
    if (from >= to || from >= end || to <= start) return;
    depths[Math.max(from, start) - start]! += change;
    depths[Math.min(to, end) - start]! -= change;
  };
  for (const { blocks, usableStart, usableEnd } of reads) {
    cover(usableStart, usableEnd, 1);
    for (let index = 1; index < blocks.length; index++) {
      const { position, length, isSpliced } = blocks[index - 1]!;
      if (isSpliced)
        cover(Math.max(usableStart, position + length), Math.min(usableEnd, blocks[index]!.position), -1);
    }
  }
  for (let index = 1; index < depths.length; index++) depths[index]! += depths[index - 1]!;
  return (position) => depths[position - start] ?? 0;
}
