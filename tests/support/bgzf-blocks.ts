import { gzipSync, type ZlibOptions } from 'node:zlib';

/** One BGZF block, by node:zlib. That of no text is the block that ends a file. */
export function bgzfBlock(text: Uint8Array): Buffer {
  return bgzfBlockWith(text, {});
}

export function bgzfBlockWith(text: Uint8Array, options: ZlibOptions): Buffer {
  const header = Buffer.from('1f8b08040000000000ff0600424302000000', 'hex');
  const block = Buffer.concat([header, gzipSync(text, options).subarray(10)]);
  block.writeUInt16LE(block.length - 1, 16);
  return block;
}
