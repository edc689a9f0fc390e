export { decodeLz4Block } from './block';
export { encodeLz4Block } from './encode';
