/** The same bytes in every run, from a xorshift generator. Without an `alphabet` they do not compress. */
export function noise(length: number, seed = 1, alphabet?: string): Buffer {
  const bytes = Buffer.alloc(length);
  for (let index = 0, state = Math.imul(seed, 0x9e3779b1) | 1; index < length; index++) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    bytes[index] = alphabet ? alphabet.charCodeAt((state >>> 8) % alphabet.length) : state >>> 8;
  }
  return bytes;
}
