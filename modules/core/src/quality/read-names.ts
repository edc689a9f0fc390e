/** Whose software named a read. Files get converted and keep their names, so this only ever supports the scores. */
export type ReadNameStyle = 'illumina-before-1.8' | 'illumina-1.8' | 'pacbio' | 'nanopore';

const STYLES: readonly (readonly [RegExp, ReadNameStyle])[] = [
  [/^[^\s:]+(:-?\d+){4}#\w+(\/\d)?(\s|$)/, 'illumina-before-1.8'],
  // Also the form that Element's AVITI uses.
  [/^[^\s:]+:[^\s:]+:[^\s:]+(:\d+){4}(:[ACGTN+]+)?(\s|\/|$)/, 'illumina-1.8'],
  [/^m\w+\/\d+\/(ccs|\d+_\d+)/, 'pacbio'],
  [/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/, 'nanopore'],
];

export function readNameStyle(title: string): ReadNameStyle | undefined {
  return STYLES.find(([pattern]) => pattern.test(title))?.[1];
}
