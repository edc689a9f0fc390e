export { decodeLz4Block } from './block';
