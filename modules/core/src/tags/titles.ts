// SAM tags in the title of a read, where `samtools fastq -T` and nanopore basecallers put them.
import { heap } from '../heap.ts';

/** SAM specification, 1.5. */
const TAG_HEAD = '[A-Za-z][A-Za-z\\d]:[AifZHB]:';
const TAG_HEAD_BYTES = 5;
const STARTS_TAG = new RegExp(`^${TAG_HEAD}`);
/** Where a title has tabs, they alone end a tag, so its value may hold spaces. */
const TAG_AMONG_TABS = new RegExp(`[ \\t]${TAG_HEAD}[^\\t]*`, 'g');
const TAG_AMONG_SPACES = new RegExp(` ${TAG_HEAD}[^ ]*`, 'g');

/** A character stands for each byte. */
export interface TaggedTitle {
  /** All that is no tag. */
  readonly text: string;
  /** Each like `NM:i:0`. */
  readonly tags: readonly string[];
}

/** The length of a title in the heap up to the blank before its first tag, or all of it. It is fit for hot paths. */
export function untaggedLength(at: number, length: number): number {
  const { bytes, kernels } = heap();
  const end = at + length;
  for (let blank = at; (blank = kernels.findTagShape(blank, end)) < end; blank++)
    if (STARTS_TAG.test(bytes.toString('latin1', blank + 1, blank + 1 + TAG_HEAD_BYTES))) return blank - at;
  return length;
}

export function splitTitle(title: string): TaggedTitle {
  const tags: string[] = [];
  const text = replaceTags(title, (tag) => void tags.push(tag));
  return { text, tags };
}

export function joinTitle({ text, tags }: TaggedTitle): string {
  return [text, ...tags].join('\t');
}

/** Changes tags where they stand. One for which `change` gives nothing is removed. */
export function replaceTags(title: string, change: (tag: string) => string | undefined): string {
  return title.replace(title.includes('\t') ? TAG_AMONG_TABS : TAG_AMONG_SPACES, (match) => {
    const tag = change(match.slice(1));
    return tag === undefined ? '' : match[0] + tag;
  });
}

export function nameOfTag(tag: string): string {
  return tag.slice(0, 2);
}

export function valueOfTag(tag: string): string {
  return tag.slice(TAG_HEAD_BYTES);
}
