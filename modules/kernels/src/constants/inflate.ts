/** A deflate match may reach so far back. */
export const INFLATE_WINDOW_BYTES = 32768;
/** `inflate` needs this room for its fields and tables. */
export const INFLATE_STATE_BYTES = 65 * 1024;

// The 32-bit fields that the caller sets and reads lie at these offsets.
/** These hold the address of the next input byte, and how many of its bits are used up. */
export const INFLATE_INPUT = 0;
export const INFLATE_INPUT_BIT = 4;
/** This holds the address of the next output byte. */
export const INFLATE_OUTPUT = 8;
/** This holds the address of the oldest byte that a match may refer to. */
export const INFLATE_HISTORY = 12;
/** This holds zero, or the address of a byte for each byte of the first window, which is set to 1 when a match refers to it. */
export const INFLATE_MARKS = 16;
/** The kind is zero between blocks. */
export const INFLATE_BLOCK_KIND = 20;
/** After a fault, this holds the offending value. */
export const INFLATE_FOUND = 24;

// These say why `inflate` returned.
export const INFLATE_NEEDS_INPUT = 1;
export const INFLATE_OUTPUT_FULL = 2;
export const INFLATE_BLOCK_END = 3;
export const INFLATE_STREAM_END = 4;
export const INFLATE_BAD_BLOCK_TYPE = 5;
export const INFLATE_BAD_STORED_LENGTH = 6;
export const INFLATE_TOO_MANY_LITLENS = 7;
export const INFLATE_TOO_MANY_DISTANCES = 8;
export const INFLATE_BAD_CODE_LENGTHS = 9;
export const INFLATE_BAD_REPEAT = 10;
export const INFLATE_NO_END_CODE = 11;
export const INFLATE_BAD_LITLEN = 12;
export const INFLATE_BAD_DISTANCE = 13;
export const INFLATE_TOO_FAR_BACK = 14;
