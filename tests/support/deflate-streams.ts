import { constants } from 'node:zlib';
import fc from 'fast-check';

/** Every way in which node:zlib can be told to compress. A low `memLevel` makes many short blocks. */
export const zlibOptions = fc.record({
  level: fc.integer({ min: 0, max: 9 }),
  memLevel: fc.integer({ min: 1, max: 9 }),
  windowBits: fc.constantFrom(9, 12, 15, 15),
  strategy: fc.constantFrom(
    constants.Z_DEFAULT_STRATEGY,
    constants.Z_FILTERED,
    constants.Z_HUFFMAN_ONLY,
    constants.Z_RLE,
    constants.Z_FIXED,
  ),
});

/** Bits to flip. Half of them lie near the start, where the headers are. */
export const bitFlips = fc.array(fc.oneof(fc.nat(600), fc.noBias(fc.nat())), { minLength: 1, maxLength: 3 });

export function flipBits(bytes: Buffer, flips: number[]): Buffer {
  const damaged = Buffer.from(bytes);
  for (const flip of flips) {
    const at = (flip >> 3) % damaged.length;
    damaged[at] = damaged.readUInt8(at) ^ (1 << (flip & 7));
  }
  return damaged;
}

/** A number and its width in bits. */
export type Field = [value: number, width: number];

/** Packs fields from the lowest bit (RFC 1951, 3.1.1). */
export function packFields(fields: Field[]): Buffer {
  const bytes = Buffer.alloc(Math.ceil(fields.reduce((sum, [, width]) => sum + width, 0) / 8));
  let at = 0;
  for (const [value, width] of fields) {
    for (let bit = 0; bit < width; bit++, at++) {
      bytes[at >> 3] = (bytes[at >> 3] as number) | (((value >> bit) & 1) << (at & 7));
    }
  }
  return bytes;
}

/** Gives the field of each symbol in the canonical code with these lengths (RFC 1951, 3.2.2). */
export function huffmanCode(lengths: number[]): (symbol: number) => Field {
  const fields: Field[] = [];
  for (let width = 1, next = 0; width <= 15; width++, next *= 2) {
    for (const [symbol, length] of lengths.entries()) {
      if (length !== width) continue;
      const reversed = (next++).toString(2).padStart(width, '0').split('').reverse().join('');
      fields[symbol] = [parseInt(reversed, 2), width];
    }
  }
  return (symbol) => fields[symbol] as Field;
}

/** The header of a final dynamic block, which spells each code length in four bits. */
export function dynamicHeader(litlens: number[], distances: number[]): Field[] {
  const lengthCode = huffmanCode(Array<number>(16).fill(4));
  return [
    [0b101, 3],
    [litlens.length - 257, 5],
    [distances.length - 1, 5],
    [19 - 4, 4],
    [0, 3 * 3],
    ...Array<Field>(16).fill([4, 3]),
    ...[...litlens, ...distances].map(lengthCode),
  ];
}

/** The lengths of a complete code, made by splitting leaves. Splitting the newest leaf makes codes long. */
function codeLengths(symbols: number): fc.Arbitrary<number[]> {
  const splits = fc.array(fc.oneof(fc.constant(0), fc.nat()), { maxLength: symbols - 2, size: 'max' });
  const order = fc.shuffledSubarray([...Array(symbols).keys()], { minLength: symbols });
  return fc.tuple(splits, order).map(([picks, places]) => {
    const leaves = [1, 1];
    for (const pick of picks) {
      const at = pick % leaves.length;
      const depth = leaves[at] as number;
      if (depth === 15) continue;
      leaves.splice(at, 1);
      leaves.unshift(depth + 1, depth + 1);
    }
    return places.map((place) => leaves[place] ?? 0);
  });
}

const usedSymbols = (lengths: number[]): number[] => [...lengths.keys()].filter((symbol) => lengths[symbol]);

/** Valid blocks that zlib would never write: any codes, lengths and distances. They need a full window. */
export const oddBlocks = fc
  .tuple(
    codeLengths(286),
    codeLengths(30),
    fc.array(fc.noBias(fc.tuple(fc.nat(), fc.nat(), fc.nat())), { maxLength: 400, size: 'max' }),
  )
  .map(([litlens, distances, tokens]) => {
    if (litlens[256] === 0) litlens[256] = litlens.splice(litlens.findIndex(Boolean), 1, 0)[0] as number;
    const [litlenCode, distanceCode] = [huffmanCode(litlens), huffmanCode(distances)];
    const litlenSymbols = usedSymbols(litlens).filter((symbol) => symbol !== 256);
    const distanceSymbols = usedSymbols(distances);
    const body = tokens.flatMap(([litlenPick, distancePick, extra]): Field[] => {
      const litlen = litlenSymbols[litlenPick % litlenSymbols.length] as number;
      if (litlen < 256) return [litlenCode(litlen)];
      const distance = distanceSymbols[distancePick % distanceSymbols.length] as number;
      return [
        litlenCode(litlen),
        [extra, litlen < 265 || litlen === 285 ? 0 : (litlen - 261) >> 2],
        distanceCode(distance),
        [extra >> 5, Math.max(0, (distance >> 1) - 1)],
      ];
    });
    return packFields([...dynamicHeader(litlens, distances), ...body, litlenCode(256)]);
  });
