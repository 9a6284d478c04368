// Splits what a spreadsheet puts on the clipboard into rows of cells.

/** A paste that cannot be used. The message says why, for the user. */
export class PasteError extends Error {}

/** Whether the text is more than one cell. */
export const isBlock = (text) => /[\t\r\n]/.test(text.trimEnd());

/**
 * The trimmed cells, in rows of equal length, without empty columns or empty rows at the end. Cells are
 * parted by tabs, or by semicolons in text that has no tab. Commas never part cells: they may be decimal marks.
 */
export function splitCells(text) {
  const separator = text.includes('\t') || !text.includes(';') ? '\t' : ';';
  // A cell that holds a separator or a line break comes in quotes, with its own quotes doubled.
  const cell = new RegExp(`(?:"((?:[^"]|"")*)"|([^${separator}\\n]*))(${separator}|\\n)`, 'gy');
  const rows = [[]];
  for (const [, quoted, bare, end] of `${text.replace(/\r\n?/g, '\n')}\n`.matchAll(cell)) {
    rows.at(-1).push((quoted?.replaceAll('""', '"') ?? bare).replace(/\s+/g, ' ').trim());
    if (end === '\n') {
      rows.push([]);
    }
  }
  const filled = rows.filter(isFilled);
  if (filled.length === 0) {
    throw new PasteError('The paste is empty.');
  }
  if (
    filled.length > 1 &&
    filled.every((row) => row.length === 1 && /^[^,]*(,[^,]*){2,}$/.test(row[0])) &&
    filled.some(([line]) => !/^[-+]?\d{1,3}(,\d{3})+(\.\d+)?$/.test(line))
  ) {
    throw new PasteError(
      'Cells must be parted by tabs or semicolons. Open the file in a spreadsheet and copy from there.',
    );
  }
  return transpose(transpose(rows.slice(0, rows.findLastIndex(isFilled) + 1)).filter(isFilled));
}

export const isFilled = (cells) => cells.some(Boolean);

/** Rows become columns; short rows are filled with empty cells. */
export function transpose(rows) {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  return Array.from({ length: width }, (_, column) => rows.map((row) => row[column] ?? ''));
}

/** What two spellings of one name or heading have in common. */
export const nameKey = (name) => name.normalize('NFKC').trim().toLowerCase();
