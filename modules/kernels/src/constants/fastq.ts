// The record table has one entry for each record, and one more that marks the end of the last. These are the
// byte offsets of an entry's 32-bit fields.
/** The address of the record's `@` in the parsed text. */
export const ENTRY_RECORD = 0;
/** The address of its first base. */
export const ENTRY_SEQUENCE = 4;
/** Where its `@` was in the input, from the start of what was parsed. */
export const ENTRY_SOURCE = 8;
/** The number of input lines before that. */
export const ENTRY_LINE = 12;
export const ENTRY_BYTES = 16;

/** What parsed text holds after a header line, besides bases and scores: LF, `+`, LF and LF. */
export const RECORD_FRAME_BYTES = 4;
/** What stands between the last base and the first score. */
export const SEPARATOR_BYTES = 3;

// The byte offsets of the fields that say why parsing stopped.
export const STOP_REASON = 0;
/** Where in the input the reason lies, and the number of lines before that. */
export const STOP_SOURCE = 4;
export const STOP_LINE = 8;
/** How many bases and scores of the unfinished record had been read. */
export const STOP_BASES = 12;
export const STOP_SCORES = 16;
/** The index of the first record whose `+` line has another title, or NO_RECORD. Parsing went on past it. */
export const STOP_OTHER_TITLE = 20;
export const STOP_BYTES = 24;
export const NO_RECORD = -1;

// The reasons.
export const PARSED = 0;
export const INPUT_ENDS = 1;
export const NOT_A_HEADER = 2;
export const NOT_A_BASE = 3;
export const NOT_A_SCORE = 4;
export const WRONG_SCORE_COUNT = 5;
export const ENDS_IN_HEADER = 6;
export const ENDS_IN_SEQUENCE = 7;
export const ENDS_IN_SCORES = 8;

/** So many of an encoding's lowest characters can be mapped freely; the rest are shifted. */
export const CORRECTED_CHARACTERS = 16;
