import type { TextBuilder } from '@readsmith/core';

const PERCENT = 0x25;
const HEX_DIGITS = Buffer.from('0123456789ABCDEF');

/** By byte, 1 where it must be percent-encoded. */
export type Reserved = Uint8Array;

function reserving(pattern: RegExp): Reserved {
  return Uint8Array.from({ length: 256 }, (_, byte) => Number(pattern.test(String.fromCharCode(byte))));
}

// GFF3 specification, "Description of the Format". Bytes above ASCII are parts of UTF-8 characters.
export const IN_SEQID = reserving(/[^a-zA-Z0-9.:^*$@!+_?|-]/);
export const IN_COLUMN = reserving(/[^ -~\x80-\xff]|%/);
export const IN_ATTRIBUTE = reserving(/[^ -~\x80-\xff]|[%;=&,]/);

export function addByte(text: TextBuilder, byte: number, reserved: Reserved): void {
  if (reserved[byte] === 0) text.byte(byte);
  else
    text
      .byte(PERCENT)
      .byte(HEX_DIGITS[byte >> 4]!)
      .byte(HEX_DIGITS[byte & 15]!);
}

export function addEscaped(
  text: TextBuilder,
  bytes: Uint8Array,
  start: number,
  end: number,
  reserved: Reserved,
): void {
  for (let at = start; at < end; at++) addByte(text, bytes[at]!, reserved);
}

/** For what is escaped once, and written often. */
export function escaped(plain: string | Uint8Array, reserved: Reserved): string {
  let text = '';
  for (const byte of Buffer.from(plain)) {
    text +=
      reserved[byte] === 0
        ? String.fromCharCode(byte)
        : `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  }
  return Buffer.from(text, 'latin1').toString();
}

/** The byte that `%XX` at `at` stands for, or -1. */
export function percentEncodedAt(bytes: Buffer, at: number, end: number): number {
  if (bytes[at] !== PERCENT || at + 3 > end) return -1;
  const digits = bytes.toString('latin1', at + 1, at + 3);
  return /^[0-9A-F]{2}$/i.test(digits) ? parseInt(digits, 16) : -1;
}
