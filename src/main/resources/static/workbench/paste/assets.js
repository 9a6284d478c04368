// Reads a pasted asset table.

import { PasteError, isFilled, nameKey, splitCells, transpose } from './cells.js';
import { isNumber } from './numbers.js';
import { settlePasted } from './settle.js';

/** Headings that leave no doubt, in lower case with only their letters. "Dividend" is not one: it may be cash. */
const HEADINGS = {
  name: /^(name|asset|assetname|ticker|symbol|underlying|stock|instrument|security|ric|isin)$/,
  spot: /^(spot|spotprice|price|last|lastprice|pxlast|close)$/,
  volatility: /^((implied|atm)?vol(atility|atilitie)?|iv|sigma|σ)$/,
  dividendYield: /^((div|dvd|dividend)?(yield|yld))$/,
  weight: /^(weight|unit|quantity|quantitie|qty)$/,
  upperBarrier: /^(upper)?barrier$/,
};

/**
 * The pasted assets, each an object of plain texts under the keys of the columns that the paste has.
 *
 * @param targets the table's columns {key, label, kind}: those in view first, in their order
 * @param start the index in `targets` of the column that was pasted into
 * @param ask puts questions to the user: see dialogs.js
 * @returns {{rows: object[], headed: boolean}}
 */
export async function readAssets(text, targets, start, ask) {
  let cells = splitCells(text);
  const known = (line) => line.filter((cell) => targetOf(cell, targets)).length;
  if (known(transpose(cells)[0]) > Math.max(1, known(cells.find(isFilled)))) {
    cells = transpose(cells);
  }
  const first = cells.findIndex(isFilled);
  const headed = hasHeadings(cells.slice(first), known(cells[first]));
  const headings = cells[first].map((cell) => (headed ? cell : ''));
  const columns = transpose(cells.slice(headed ? first + 1 : 0));
  if (columns.length === 0) {
    throw new PasteError('The paste has headings but no assets.');
  }

  const keys = await columnKeys(columns, headed ? headings : null, targets, start, ask);
  const used = columns
    .map((texts, index) => ({
      ...targets.find(({ key }) => key === keys[index]),
      texts,
      percentHeading: headings[index].includes('%'),
    }))
    .filter(({ key }) => key);
  if (used.length === 0) {
    throw new PasteError('Every column was left out.');
  }
  const numeric = used.filter(({ kind }) => kind);
  (await settlePasted(numeric, ask)).forEach((texts, index) => {
    numeric[index].texts = texts;
  });
  const rows = columns[0].map((_, row) => Object.fromEntries(used.map(({ key, texts }) => [key, texts[row]])));
  // An empty row between whole assets is a spacer. In a column of yields it is an asset that pays none.
  const whole = used.length > 1 && (keys.includes('name') || keys.includes('spot'));
  return { rows: rows.filter((row) => !whole || isFilled(Object.values(row))), headed };
}

function hasHeadings([first, ...rest], known) {
  // An error value such as #N/A stands for a number, and so does not make its row a row of headings.
  const overNumbers = first.some(
    (cell, column) => /\p{L}/u.test(cell) && !/^(#|n\/?a$)/i.test(cell) && rest.some((row) => isNumber(row[column])),
  );
  return !first.some(isNumber) && (known > 0 || overNumbers);
}

function targetOf(heading, targets) {
  const letters = (text) =>
    nameKey(text)
      .replace(/\(.*\)|\[.*\]|\bin %|[^\p{L}\d]/gu, '')
      .replace(/s$/, '');
  const word = letters(heading);
  // A formula's own parameter goes before a built-in heading of the same name.
  return word === ''
    ? undefined
    : (
        targets.find(({ key, label }) => !HEADINGS[key] && letters(label) === word) ??
        targets.find(({ key }) => HEADINGS[key]?.test(word))
      )?.key;
}

/** Known headings decide, and so does the cell under a single column. Anything else is put to the user. */
async function columnKeys(columns, headings, targets, start, ask) {
  const isText = (texts) => !texts.some(isNumber);
  const hasNames = isText(columns[0]);
  let next = Math.max(1, start);
  const proposals = columns.map((texts, index) => {
    const byHeading = headings && targetOf(headings[index], targets);
    if (byHeading || (index === 0 && hasNames)) {
      return byHeading || 'name';
    }
    return headings || isText(texts) ? '' : (targets[next++]?.key ?? '');
  });
  const distinct = proposals.map((key, index) => (proposals.indexOf(key) === index ? key : ''));
  if (headings ? !distinct.includes('') : columns.length === 1 && hasNames === (start === 0)) {
    return distinct;
  }
  return ask.assignColumns({
    targets,
    columns: columns.map((texts, index) => ({
      heading: headings?.[index] || `Column ${index + 1}`,
      sample: texts.slice(0, 3).join(' · '),
      proposal: distinct[index],
    })),
  });
}
