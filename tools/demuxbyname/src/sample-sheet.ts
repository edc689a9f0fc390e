import { FileError, parseTable, quote, resemblesIndex, type Row, tidyBarcode } from '@readsmith/core';
import { asBytes } from './keys.ts';
import type { Listing } from './matcher.ts';

/** The headings of each column, the best first, in lower case and without spaces or signs. */
const HEADINGS = {
  sample: ['sampleid', 'samplename', 'sample', 'name', 'id', 'library', 'libraryid', 'libraryname'],
  index: [
    'index',
    'index1',
    'i7',
    'i7index',
    'index1i7',
    'indexi7',
    'i7sequence',
    'barcode',
    'barcode1',
    'barcodesequence',
    'indexsequence',
    'sequence',
    'key',
  ],
  index2: ['index2', 'i5', 'i5index', 'index2i5', 'indexi5', 'i5sequence', 'barcode2'],
  lane: ['lane'],
  project: ['sampleproject', 'project'],
};

/** Illumina's sheets of version 1 and of version 2. */
const DATA_SECTION = /^\[\s*(bclconvert_)?data\s*\]$/i;
const SECTION = /^\[.*\]$/;
/** Shorter than any index, and so more likely a sample's name, such as "A" or "CAT". */
const SHORTEST_INDEX = 4;

interface Columns {
  readonly sample: number;
  readonly index: number;
  readonly index2: number;
  readonly lane: number;
  readonly project: number;
}

export interface SheetSettings {
  /** Whether the keys are bases. In other modes they are any text. */
  readonly holdsBarcodes: boolean;
  readonly lane: number | undefined;
  readonly warn: (message: string) => void;
}

export function parseSampleSheet(
  text: string,
  file: string,
  { holdsBarcodes, lane, warn }: SheetSettings,
): Listing {
  const fault = ({ line }: Row, problem: string): FileError =>
    new FileError(file, `line ${line}: ${problem}`);
  const { columns, rows } = findTable(dataRows(parseTable(text, file), file), file, holdsBarcodes);
  if (lane !== undefined && columns.lane < 0)
    throw new FileError(file, 'expected a Lane column for --lane, found none');
  if (holdsBarcodes) refuseUnreadIndex(columns, rows, file);
  const listing = new Map<string, string>();
  const projectOf = new Map<string, string>();
  const lineOf = new Map<string, number>();
  for (const row of rows) {
    const cell = (column: number): string => row.cells[column] ?? '';
    if (lane !== undefined && /^\D+$/.test(cell(columns.lane)))
      warn(`${file}: line ${row.line}: passed over, as its lane ${quote(cell(columns.lane))} has no number`);
    if (lane !== undefined && !isInLane(cell(columns.lane), lane)) continue;
    const sample = cell(columns.sample);
    if (sample === '') throw fault(row, `expected a sample's name, found none in ${quote(row.cells.join())}`);
    if (cell(columns.index) === '') throw fault(row, `expected a barcode for ${quote(sample)}, found none`);
    const project = cell(columns.project);
    if ((projectOf.get(sample) ?? project) !== project) {
      throw fault(
        row,
        `expected a name of its own for ${quote(sample)} of ${quote(project)}, found that another project has it too`,
      );
    }
    projectOf.set(sample, project);
    const typed = [cell(columns.index), cell(columns.index2)].filter((index) => index !== '').join('+');
    const key = holdsBarcodes ? tidyBarcode(typed) : asBytes(typed);
    if (key === undefined)
      throw fault(row, `expected a barcode of A, C, G, T and N for ${quote(sample)}, found ${quote(typed)}`);
    const earlier = listing.get(key);
    if (earlier !== undefined && earlier !== asBytes(sample)) {
      const advice =
        columns.lane >= 0 && lane === undefined
          ? '; if they are in different lanes, choose one with --lane'
          : '';
      throw fault(
        row,
        `expected a barcode of its own for ${quote(sample)}, found ${quote(typed)}, which line ${lineOf.get(key)} has too${advice}`,
      );
    }
    listing.set(key, asBytes(sample));
    lineOf.set(key, row.line);
  }
  if (listing.size === 0)
    throw new FileError(file, `expected samples${lane === undefined ? '' : ` in lane ${lane}`}, found none`);
  return listing;
}

/** To match on i7 alone where the sheet has an i5 would put the reads of other samples into a file. */
function refuseUnreadIndex({ sample, index, index2 }: Columns, rows: readonly Row[], file: string): void {
  const [first] = rows;
  if (index2 >= 0 || !first || first.cells[index]?.match(/[+-]/)) return;
  const unread = first.cells.findIndex(
    (cell, column) =>
      column !== index &&
      column !== sample &&
      isIndex(cell) &&
      cell !== first.cells[index] &&
      cell !== first.cells[sample],
  );
  if (unread < 0) return;
  const advice = 'if it is the second index, call it index2; if not, remove it';
  throw new FileError(
    file,
    `line ${first.line}: expected a known heading for column ${unread + 1}, which holds bases; ${advice}`,
  );
}

/** A row with no lane is in every lane. */
function isInLane(cell: string, lane: number): boolean {
  const lanes = cell.replace(/[.,]0+$/, '');
  if (lanes === '') return true;
  return [...lanes.matchAll(/(\d+)(?:\s*-\s*(\d+))?/g)].some(
    ([, first, last = first]) => Number(first) <= lane && lane <= Number(last),
  );
}

function dataRows(rows: readonly Row[], file: string): readonly Row[] {
  const isSection = ({ cells }: Row): boolean => SECTION.test(cells[0] ?? '');
  if (!rows.some((row) => isSection(row) && !row.cells.some(isIndex))) return rows;
  const start = rows.findIndex(({ cells }) => DATA_SECTION.test(cells[0] ?? ''));
  if (start < 0) throw new FileError(file, 'expected a [Data] or [BCLConvert_Data] section, found none');
  const rest = rows.slice(start + 1);
  const end = rest.findIndex(isSection);
  return end < 0 ? rest : rest.slice(0, end);
}

/** The table starts below its headings, or without any at the first row that has a barcode. Above it are titles. */
function findTable(
  all: readonly Row[],
  file: string,
  holdsBarcodes: boolean,
): { columns: Columns; rows: readonly Row[] } {
  const isComment = ({ cells }: Row): boolean => (cells[0] ?? '').startsWith('#') && !cells.some(isIndex);
  for (const [position, row] of all.entries()) {
    const headed = columnsByHeading(row);
    const columns =
      headed ?? (holdsBarcodes && !isComment(row) ? columnsByContent(all.slice(position)) : undefined);
    if (!columns) continue;
    const isHeading = (other: Row): boolean =>
      headed !== undefined && other.cells.join() === row.cells.join();
    const above = all[position - 1]?.cells[columns.index] ?? '';
    // A first sample with a mistyped barcode must not pass for a title.
    const start = !headed && (/^[ACGTN]{3}/i.test(above) || resemblesIndex(above)) ? position - 1 : position;
    return { columns, rows: all.slice(start).filter((other) => !isHeading(other) && !isComment(other)) };
  }
  throw new FileError(
    file,
    'expected a row of headings such as Sample_ID, index and index2, or rows of a name and a barcode, found neither',
  );
}

function columnsByHeading({ cells }: Row): Columns | undefined {
  const headings = cells.map((cell) => cell.toLowerCase().replace(/[^a-z\d]/g, ''));
  const find = (known: readonly string[]): number =>
    known.map((heading) => headings.indexOf(heading)).find((column) => column >= 0) ?? -1;
  const columns = {
    sample: find(HEADINGS.sample),
    index: find(HEADINGS.index),
    index2: find(HEADINGS.index2),
    lane: find(HEADINGS.lane),
    project: find(HEADINGS.project),
  };
  return columns.sample >= 0 && columns.index >= 0 ? columns : undefined;
}

function isIndex(cell: string): boolean {
  return (tidyBarcode(cell)?.length ?? 0) >= SHORTEST_INDEX;
}

/** Only a table of one name and one or two indexes is clear without headings. */
function columnsByContent(rows: readonly Row[]): Columns | undefined {
  if (!rows[0]?.cells.some(isIndex)) return undefined;
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const all = Array.from({ length: width }, (_, column) => column);
  const cellsOf = (column: number): string[] =>
    rows.map(({ cells }) => cells[column] ?? '').filter((cell) => cell !== '');
  const indexes = all.filter((column) => cellsOf(column).filter(isIndex).length > cellsOf(column).length / 2);
  const others = all.filter((column) => !indexes.includes(column) && cellsOf(column).length > 0);
  if (others.length !== 1 || indexes.length === 0 || indexes.length > 2) return undefined;
  return { sample: others[0]!, index: indexes[0]!, index2: indexes[1] ?? -1, lane: -1, project: -1 };
}
