export { xxh32Digest, xxh32Start, xxh32Update } from './xxh32';
export { xxh64Low } from './xxh64';
