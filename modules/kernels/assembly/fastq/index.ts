export { parseFastq } from './parse';
export { countScores, mapScores, measureScores } from './scores';
