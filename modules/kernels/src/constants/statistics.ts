/** Counts are 64-bit floats, which hold every integer that a file can reach. */
export const COUNT_BYTES = 8;

/** Bases by position are counted in groups: a vector of byte counters for each of A, C, G and T. */
export const GROUP_POSITIONS = 16;
export const GROUP_COUNTERS = 64;

/** A row has a count for each ASCII character, and a few more so that rows fall into different sets of the cache. */
export const SCORE_ROW_COUNTS = 136;
/** Scores whose position is not wanted are spread over this many rows, so that no addition waits for the last. */
export const POOLED_ROWS = 8;

/** A bucket of the k-mer sketch has two counts: the highest rank seen, and how often. Ranks start at 1. */
export const BUCKET_COUNTS = 2;
export const RANK_BITS = 40;
