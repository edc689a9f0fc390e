export const LZ4_HASH_BITS = 14;
