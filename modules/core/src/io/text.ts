import { isUtf8 } from 'node:buffer';
import { FileError, quote } from '../errors.ts';

const BYTE_ORDER_MARKS = /^\uFEFF+/;
const UTF8_MARK_AS_LATIN_1 = /^\xEF\xBB\xBF/;
/** A file that went through two conversions ends its lines in CR CR LF. */
const LINE_ENDS = /\r{0,2}\n|\r/g;

/** Where Latin-1 has control codes, from 0x80, Windows-1252 has these. Node 20's TextDecoder leaves them out. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const FIRST_WINDOWS_CODE = 0x80;

type Warn = (message: string) => void;

/**
 * Decodes a text file as editors and spreadsheets save it: UTF-8 or UTF-16, with or without a byte-order mark.
 * Anything else is read as Latin-1 (Windows-1252), with a warning, as no file says which code page it is in.
 * Lines of the result end in LF alone.
 */
export function decodeText(bytes: Uint8Array, file: string, warn: Warn): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const byteOrder = utf16ByteOrder(buffer);
  if (byteOrder) return tidy(decodeUtf16(buffer, byteOrder, file), file);
  return isUtf8(buffer) ? tidy(buffer.toString(), file) : decodeLegacy(buffer, file, warn);
}

/** Without a mark, the zero half of a first character in ASCII tells the order (as in YAML 1.2, section 5.2). */
export function utf16ByteOrder([first, second]: Buffer): 'little' | 'big' | undefined {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'little';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'big' : undefined;
}

function decodeUtf16(bytes: Buffer, byteOrder: 'little' | 'big', file: string): string {
  if (bytes.length % 2 !== 0) throw new FileError(file, 'expected UTF-16 text, found an odd number of bytes');
  return (byteOrder === 'big' ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
}

/** Line by line, so that one line pasted from an old program does not garble the UTF-8 around it. */
function decodeLegacy(bytes: Buffer, file: string, warn: Warn): string {
  const lines = tidy(bytes.toString('latin1').replace(UTF8_MARK_AS_LATIN_1, ''), file)
    .split('\n')
    .map((line) => Buffer.from(line, 'latin1'));
  const decoded = lines.map((line) => (isUtf8(line) ? line.toString() : decodeWindows1252(line)));
  const first = lines.findIndex((line) => !isUtf8(line));
  warn(
    `${file}: line ${first + 1} is not UTF-8, and was read as Latin-1: ${quote(decoded[first]!)}; ` +
      'if that is wrong, save the file as UTF-8',
  );
  return decoded.join('\n');
}

function decodeWindows1252(bytes: Buffer): string {
  return bytes
    .toString('latin1')
    .replace(/[\x80-\x9f]/g, (code) => WINDOWS_1252.charAt(code.charCodeAt(0) - FIRST_WINDOWS_CODE));
}

function tidy(text: string, file: string): string {
  if (text.includes('\0')) throw new FileError(file, 'expected UTF-8 or UTF-16 text, found a zero byte');
  return text.replace(BYTE_ORDER_MARKS, '').replace(LINE_ENDS, '\n');
}
