export { addToCrc64, startCrc64 } from './crc64';
export { decodeLzmaChunk, resetLzma } from './lzma';
