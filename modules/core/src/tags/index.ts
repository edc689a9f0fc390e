export { TagChoice } from './choice.ts';
export { hasModifications, isModificationTag, Modifications, type Placement } from './modifications.ts';
export { TagTaker } from './records.ts';
export { joinTitle, nameOfTag, replaceInComment, replaceTags, splitTitle, untaggedLength } from './titles.ts';
