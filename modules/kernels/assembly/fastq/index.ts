export { parseFastq } from './parse';
export { countAllScores, countScores, mapScores, measureScores } from './scores';
