import {
  CIGAR_HARD_CLIP,
  CIGAR_SOFT_CLIP,
  CIGAR_TAKES_READ,
  CIGAR_TAKES_REFERENCE,
} from '../../src/constants/bam';

export function kindAt(cigar: usize, index: i32): i32 {
  return load<u32>(cigar + 4 * index) & 15;
}

export function lengthAt(cigar: usize, index: i32): i32 {
  return load<u32>(cigar + 4 * index) >> 4;
}

export function takesRead(kind: i32): bool {
  return ((CIGAR_TAKES_READ >> kind) & 1) === 1;
}

export function takesReference(kind: i32): bool {
  return ((CIGAR_TAKES_REFERENCE >> kind) & 1) === 1;
}

export function isClip(kind: i32): bool {
  return kind === CIGAR_SOFT_CLIP || kind === CIGAR_HARD_CLIP;
}
