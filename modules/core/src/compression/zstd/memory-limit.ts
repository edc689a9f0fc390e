// Both zstd libraries declare that their memory may grow to 2 GiB. V8 reserves that much address space for each
// instance, or else all that `ulimit -v` has left, so the declaration is lowered before they are compiled.

import { ReadsmithError } from '../../errors.ts';

const PAGE_BYTES = 1 << 16;
const PREAMBLE_BYTES = 8;
const MEMORY_SECTION = 5;
const ONE_MEMORY_WITH_MAXIMUM = Buffer.of(1, 1);
const DIGIT_BITS = 7;
const DIGIT_MASK = 0x7f;
const MORE_DIGITS = 0x80;

/** An unsigned LEB128 number, and where it ends. */
interface Field {
  readonly value: number;
  readonly end: number;
}

/** A copy of a WebAssembly binary whose memory cannot grow past `bytes` (WebAssembly core specification, 5.5.8). */
export function limitMemory(binary: Uint8Array, bytes: number): Buffer<ArrayBuffer> {
  const copy = Buffer.from(binary);
  const section = findMemorySection(copy);
  const initialAt = section + ONE_MEMORY_WITH_MAXIMUM.length;
  if (!copy.subarray(section, initialAt).equals(ONE_MEMORY_WITH_MAXIMUM)) {
    throw new Error('the library does not declare one memory with a maximum');
  }
  const maximumAt = readField(copy, initialAt).end;
  const { value, end } = readField(copy, maximumAt);
  // Padded to the old width, so that nothing else moves.
  let pages = Math.min(value, Math.ceil(bytes / PAGE_BYTES));
  for (let at = maximumAt; at < end; at++, pages >>= DIGIT_BITS) {
    copy[at] = (pages & DIGIT_MASK) | (at + 1 < end ? MORE_DIGITS : 0);
  }
  return copy;
}

function findMemorySection(binary: Buffer): number {
  for (let at = PREAMBLE_BYTES; ;) {
    const length = readField(binary, at + 1);
    if (binary[at] === MEMORY_SECTION) return length.end;
    at = length.end + length.value;
  }
}

function readField(binary: Buffer, at: number): Field {
  for (let value = 0, shift = 0; ; shift += DIGIT_BITS) {
    const digit = binary.readUInt8(at++);
    value |= (digit & DIGIT_MASK) << shift;
    if (digit < MORE_DIGITS) return { value, end: at };
  }
}

/** The reservation of an instance's memory may fail, and the user can act on that. */
export function explainLoadFailure(cause: unknown): unknown {
  if (!(cause instanceof Error) || !/out of memory/i.test(cause.message)) return cause;
  return new ReadsmithError('out of memory for zstd: use fewer --threads, or raise ulimit -v if it is set', {
    cause,
  });
}
