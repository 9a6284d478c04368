// Reads a pasted correlation matrix: whole or one triangle, with or without labels.

import { PasteError, isFilled, nameKey, splitCells } from './cells.js';
import { isNumber, valueOf } from './numbers.js';
import { settlePasted } from './settle.js';

/** How far the service lets a matrix be from symmetric, and its diagonal from 1. */
const SLACK = 1e-8;

/** The symmetric matrix of plain texts for the assets called `names`, in their order. */
export async function readMatrix(text, names, ask) {
  const { top, left, body } = partLabels(splitCells(text).filter(isFilled), names);
  const unreadable = body.flat().find((cell) => cell !== '' && !isNumber(cell));
  if (unreadable !== undefined || !body.some(isFilled)) {
    throw new PasteError(unreadable ? `“${unreadable}” in the matrix is not a number.` : 'The paste has no numbers.');
  }
  const [texts] = await settlePasted([{ label: 'Correlations', kind: 'correlation', texts: body.flat() }], ask);
  const width = body[0].length;
  const numbers = alignUpperTriangle(body.map((_, row) => texts.slice(row * width, (row + 1) * width)));

  const placed = (top || left) && (await placeByLabels(numbers, top, left, names, ask));
  const matrix = placed || placeInOrder(numbers, names.length);
  const offDiagonal = matrix.findIndex((row, i) => row[i] !== '' && !isOne(row[i]));
  if (offDiagonal >= 0) {
    throw new PasteError(
      `The diagonal has ${matrix[offDiagonal][offDiagonal]} for ${names[offDiagonal]}, where a ` +
        'correlation matrix has 1. Is this a covariance matrix?',
    );
  }
  return symmetric(matrix, names, ask);
}

const isOne = (text) => Math.abs(valueOf(text) - 1) <= SLACK;

function partLabels(pasted, names) {
  const cells = pasted.map((row) => row.map((cell) => (/^[-–—]$/.test(cell) ? '' : cell)));
  const keys = new Set(names.map(nameKey));
  // A ticker may be all digits, so a cell that names an asset is a label too.
  const areLabels = (line) =>
    line.some((cell) => cell !== '' && !isOne(cell)) &&
    line.every((cell) => !isNumber(cell) || keys.has(nameKey(cell)));
  const hasTop = cells.length > 1 && areLabels(cells[0]);
  const rows = cells.slice(hasTop ? 1 : 0);
  const hasLeft = rows[0].length > 1 && areLabels(rows.map((row) => row[0]));
  // The corner above the row labels may be missing, and the top labels then start one cell early.
  const skipCorner = hasLeft && cells[0].at(-1) !== '';
  return {
    top: hasTop ? cells[0].slice(skipCorner ? 1 : 0).slice(0, rows[0].length - (hasLeft ? 1 : 0)) : null,
    left: hasLeft ? rows.map((row) => row[0]) : null,
    body: rows.map((row) => row.slice(hasLeft ? 1 : 0)),
  };
}

/** An upper triangle that has lost its leading empty cells gets them back. */
function alignUpperTriangle(rows) {
  const size = rows.length;
  const flushLeft = rows.every(
    (row, i) => row.length === size && row.every((cell, j) => (cell !== '') === j < size - i),
  );
  return flushLeft ? rows.map((row, i) => [...row.slice(size - i), ...row.slice(0, size - i)]) : rows;
}

/** Picks each pair out by its labels; null when they are not the table's names and the user wants them ignored. */
async function placeByLabels(numbers, top, left, names, ask) {
  const [columns, rows] = [top ?? left, left ?? top].map((labels) => labels.map(nameKey));
  const keys = names.map(nameKey);
  const twice = [keys, rows, columns].flatMap((list) => list.filter((key, i) => key !== '' && list.indexOf(key) !== i));
  if (twice.length > 0) {
    throw new PasteError(`“${twice[0]}” appears twice, so the labels cannot be matched to the assets.`);
  }
  // With labels on one side only, a triangle without its diagonal has one line fewer on the other.
  const skipped = left ? 0 : columns.length - numbers.length;
  const missing = names.filter((_, i) => !rows.includes(keys[i]) && !columns.includes(keys[i]));
  if (missing.length === 0 && skipped === 0) {
    return keys.map((row) => keys.map((column) => numbers[rows.indexOf(row)]?.[columns.indexOf(column)] ?? ''));
  }
  const labels = [...new Set([...(top ?? []), ...(left ?? [])])].filter(Boolean);
  const sameOrder = rows.join('\n') === columns.join('\n');
  if (missing.length === 0) {
    throw new PasteError(
      `The matrix has ${labels.length} labels and ${numbers.length} rows. Copy it with its diagonal.`,
    );
  }
  if (labels.length !== names.length || !sameOrder) {
    throw new PasteError(
      `The matrix has no label for ${missing.slice(0, 5).join(', ')}. Paste or name the assets first.`,
    );
  }
  const pairs = labels
    .slice(0, 6)
    .map((label, i) => `${label} → ${names[i]}`)
    .join(', ');
  await ask.choose({
    title: 'The labels are not the assets’ names',
    text: `The matrix has no label for ${missing.slice(0, 5).join(', ')}.`,
    choices: [{ label: `Take them in order: ${pairs}${labels.length > 6 ? ', …' : ''}`, value: true }],
  });
  return null;
}

function placeInOrder(numbers, size) {
  const square = (entry) =>
    Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => entry(i, j) ?? ''));
  const [height, width] = [numbers.length, numbers[0].length];
  if (height === size && width === size) {
    return numbers;
  }
  const emptyWhere = (test) => numbers.every((row, i) => row.every((cell, j) => !test(i, j) || cell === ''));
  // One size smaller, and not ones down its diagonal: a triangle that leaves the diagonal out.
  if (height === size - 1 && width === size - 1 && !numbers.every((row, i) => isOne(row[i]))) {
    if (emptyWhere((i, j) => j > i)) {
      return square((i, j) => numbers[i - 1]?.[j]);
    }
    if (emptyWhere((i, j) => j < i)) {
      return square((i, j) => numbers[i]?.[j - 1]);
    }
  }
  throw new PasteError(`The paste is ${height} × ${width}, and the table has ${size} assets. Paste the assets first.`);
}

async function symmetric(matrix, names, ask) {
  const pairs = matrix.flatMap((row, i) => row.slice(0, i).map((lower, j) => ({ i, j, lower, upper: matrix[j][i] })));
  const gap = pairs.find(({ lower, upper }) => lower === '' && upper === '');
  if (gap) {
    throw new PasteError(`The matrix has no correlation between ${names[gap.j]} and ${names[gap.i]}.`);
  }
  const clash = pairs.find(({ lower, upper }) => Math.abs(valueOf(lower) - valueOf(upper)) > SLACK);
  const [first, second] = clash
    ? await ask.choose({
        title: 'The matrix is not symmetric',
        text: `${names[clash.j]} and ${names[clash.i]} have both ${clash.lower} and ${clash.upper}. Which triangle is right?`,
        choices: [
          { label: `The one with ${clash.lower}`, value: ['lower', 'upper'] },
          { label: `The one with ${clash.upper}`, value: ['upper', 'lower'] },
        ],
      })
    : ['lower', 'upper'];
  const result = matrix.map((row) => row.map(() => '1'));
  for (const pair of pairs) {
    result[pair.i][pair.j] = result[pair.j][pair.i] = pair[first] || pair[second];
  }
  return result;
}
