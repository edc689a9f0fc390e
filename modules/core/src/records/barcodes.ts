const BARCODE = /^[ACGTN]+([+-][ACGTN]+)?$/i;

/** In upper case with a `+` between two indexes, as headers have it. Undefined if the text is no barcode. */
export function tidyBarcode(text: string): string | undefined {
  const bare = text.replace(/\s+/g, '');
  return BARCODE.test(bare) ? bare.toUpperCase().replace('-', '+') : undefined;
}
