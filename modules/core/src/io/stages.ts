import type { AnyStage } from '../runtime/stage.ts';
import { COMPRESS_BLOCK } from './compression/compress.ts';
import { SUM_CRCS } from './compression/gzip/deferred-crcs.ts';
import { INFLATE_BGZF } from './compression/gzip/read-bgzf.ts';
import { DECODE_INPUT } from './decoding/decode-stage.ts';
import { INFLATE_SECTION } from './decoding/inflate-section.ts';
import { COMPRESS_TEXTS } from './write-texts.ts';

/** Every tool's workers can run these. */
export const IO_STAGES: readonly AnyStage[] = [
  COMPRESS_BLOCK,
  COMPRESS_TEXTS,
  DECODE_INPUT,
  INFLATE_BGZF,
  INFLATE_SECTION,
  SUM_CRCS,
];
