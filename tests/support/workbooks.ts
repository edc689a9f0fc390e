// Small .xlsx files, written from ECMA-376 and the zip format's APPNOTE.
import { crc32, deflateRawSync } from 'node:zlib';

const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

export function zipOf(files: Record<string, string>): Buffer {
  const bodies = [];
  const directory = [];
  let offset = 0;
  for (const [name, text] of Object.entries(files)) {
    const [path, bytes] = [Buffer.from(name), Buffer.from(text)];
    const data = deflateRawSync(bytes);
    const shared = [
      short(20, 0, 8, 0, 33),
      long(crc32(bytes), data.length, bytes.length),
      short(path.length, 0),
    ];
    const body = Buffer.concat([long(0x04034b50), ...shared, path, data]);
    directory.push(long(0x02014b50), short(20), ...shared, short(0, 0, 0), long(0, offset), path);
    bodies.push(body);
    offset += body.length;
  }
  const list = Buffer.concat(directory);
  const end = [
    long(0x06054b50),
    short(0, 0, bodies.length, bodies.length),
    long(list.length, offset),
    short(0),
  ];
  return Buffer.concat([...bodies, list, ...end]);
}

const short = (...values) => Buffer.from(Uint16Array.from(values).buffer);
const long = (...values) => Buffer.from(Uint32Array.from(values).buffer);

/** `sheets` has the XML of the rows of each, by the attributes of its tab. */
export function workbookOfXml(
  sheets: Record<string, string>,
  { strings = '', styles = '', afterRows = '' } = {},
): Buffer {
  const related = (pairs) =>
    `<Relationships>${pairs.map(([kind, target], n) => `<Relationship Id="r${n}" Type="${RELATIONSHIPS}/${kind}" Target="${target}"/>`).join('')}</Relationships>`;
  const tabs = Object.keys(sheets);
  return zipOf({
    '_rels/.rels': related([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONSHIPS}"><sheets>${tabs.map((tab, n) => `<sheet ${tab} r:id="r${n}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': related([
      ...tabs.map((_, n) => ['worksheet', `/xl/worksheets/${n}.xml`]),
      ['sharedStrings', 'sharedStrings.xml'],
      ['styles', 'styles.xml'],
    ]),
    'xl/sharedStrings.xml': `<sst>${strings}</sst>`,
    'xl/styles.xml': `<styleSheet>${styles}</styleSheet>`,
    ...Object.fromEntries(
      tabs.map((tab, n) => [
        `xl/worksheets/${n}.xml`,
        `<worksheet><sheetData>${sheets[tab]}</sheetData>${afterRows}</worksheet>`,
      ]),
    ),
  });
}

export function rowsXml(rows: (string | number)[][]): string {
  const cell = (value) =>
    typeof value === 'number'
      ? `<c><v>${value}</v></c>`
      : `<c t="inlineStr"><is><t>${value.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</t></is></c>`;
  return rows.map((cells) => `<row>${cells.map(cell).join('')}</row>`).join('');
}

export function workbookOf(rows: (string | number)[][]): Buffer {
  return workbookOfXml({ 'name="Sheet1"': rowsXml(rows) });
}
