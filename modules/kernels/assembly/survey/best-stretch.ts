const N: u8 = 0x4e;
const GAIN_BYTES: usize = 4;

/**
 * Finds the stretch of a read with the highest sum of gains, or the longest of several, and writes its start and end
 * as two words at `stretch`. `gains` has a 32-bit float for each quality character, and at 0 that of an N.
 */
export function findBestStretch(
  bases: usize,
  scores: usize,
  length: u32,
  gains: usize,
  stretch: usize,
): void {
  let bestStart: u32 = 0;
  let bestEnd: u32 = 0;
  let best: f32 = 0;
  for (let at: u32 = 0; at < length;) {
    const start = at;
    let sum: f32 = 0;
    while (at < length) {
      const character: usize = load<u8>(bases + at) === N ? 0 : load<u8>(scores + at);
      sum += load<f32>(gains + character * GAIN_BYTES);
      at++;
      if (sum <= 0) break;
      if (sum > best || (sum === best && at - start > bestEnd - bestStart)) {
        best = sum;
        bestStart = start;
        bestEnd = at;
      }
    }
  }
  store<u32>(stretch, bestStart);
  store<u32>(stretch, bestEnd, 4);
}
