import {
  type BedRegion,
  type Contig,
  contigFinder,
  FileError,
  formatCount,
  type Input,
  plural,
  quote,
  readBed,
  readTitles,
} from '@readsmith/core';

/** A stretch of a contig of the alignments. */
export interface Region {
  readonly contig: number;
  readonly start: number;
  readonly end: number;
  readonly name: string;
}

interface Listed extends Pick<BedRegion, 'contig' | 'start' | 'end' | 'name'> {
  /** As messages name it. */
  readonly place: string;
}

interface Target {
  readonly name: string;
  readonly contigs: readonly Contig[];
}

type Warn = (message: string) => void;

const PRODIGAL_TITLE = /^((.+?)_\d+) # (\d+) # (\d+) # /;

export async function readRegions(bed: Input, alignments: Target, warn: Warn): Promise<Region[]> {
  const listed = (await readBed(await bed.open(), warn)).map((region) => ({
    ...region,
    place: `line ${formatCount(region.line)}`,
  }));
  if (listed.length === 0) warn(`${bed.name}: it lists no regions`);
  return locate(bed.name, listed, alignments, warn);
}

/** Prodigal names a gene after its contig, and gives its first and last base, from 1. */
export async function readOrfs(fasta: Input, alignments: Target, warn: Warn): Promise<Region[]> {
  const listed: Listed[] = [];
  for await (const titles of readTitles(await fasta.open())) {
    for (const title of titles) {
      const place = `record ${formatCount(listed.length + 1)}`;
      const [, name, contig, first, last] = PRODIGAL_TITLE.exec(title) ?? [];
      if (contig === undefined || Number(first) < 1 || Number(first) > Number(last))
        throw new FileError(
          fasta.name,
          `${place}: expected a header such as 'contig_1 # 2 # 181 # 1 # …', found ${quote(title)}`,
        );
      listed.push({ contig, start: Number(first) - 1, end: Number(last), name, place });
    }
  }
  return locate(fasta.name, listed, alignments, warn);
}

function locate(
  file: string,
  listed: readonly Listed[],
  { name: alignments, contigs }: Target,
  warn: Warn,
): Region[] {
  const indexOf = contigFinder(contigs);
  const overhanging: string[] = [];
  const regions = listed.map(({ contig: contigName, start, end, name = '.', place }) => {
    const contig = indexOf(contigName);
    if (contig === undefined) {
      const examples = contigs.slice(0, 3).map(({ name }) => quote(name));
      throw new FileError(
        file,
        `${place}: expected a contig of ${alignments}, such as ${examples.join(', ') || 'none'}, found ${quote(contigName)}`,
      );
    }
    const { length } = contigs[contig]!;
    if (start >= length && end > length)
      throw new FileError(
        file,
        `${place}: expected a start within the ${plural(length, 'base')} of ${quote(contigName)}, found ${formatCount(start)}`,
      );
    if (end > length) overhanging.push(place);
    return { contig, start, end: Math.min(end, length), name };
  });
  if (overhanging.length > 0)
    warn(
      `${file}: ${plural(overhanging.length, 'region')} ran past a contig's end, which is as far as coverage is measured (the first: ${overhanging[0]})`,
    );
  return regions;
}
