// The byte offsets of the fields in the state of an LZMA decoder, which lasts from one chunk to the next.
/** The properties lc, lp and pb, a byte each. */
export const LZMA_LITERAL_CONTEXT_BITS = 0;
export const LZMA_LITERAL_POSITION_BITS = 1;
export const LZMA_POSITION_BITS = 2;
/** What the last few symbols were, as a number below 12. */
export const LZMA_RECENT_SYMBOLS = 3;
/** The last four distances less one, 32 bits each. */
export const LZMA_DISTANCES = 4;
/** 16 bits each. */
export const LZMA_PROBABILITIES = 20;
export const LZMA_STATE_BYTES = 30_000;

/** Eight tables of 256 words of 64 bits, and then the register. */
export const CRC64_REGISTER = 16_384;
export const CRC64_STATE_BYTES = 16_392;
