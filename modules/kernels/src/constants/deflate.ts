/** The encoder keeps positions in 16 bits, and a stored block holds no more than this (RFC 1951 section 3.2.4). */
export const DEFLATE_MAX_TEXT_BYTES = 65535;

/** A stored block is its text after this many bytes. No block that the encoder writes is larger. */
export const STORED_HEADER_BYTES = 5;

export const DEFLATE_MAX_LEVEL = 4;

/** A block's header, at most 286 bytes, is written before it is known whether a stored block would be smaller. */
export const DEFLATE_OVERRUN_BYTES = 320;
