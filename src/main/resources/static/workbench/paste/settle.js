// Turns columns of written numbers into plain ones, and asks wherever a text can be read in two ways.
// A column is {label, kind, texts}. Text that is no number at all is passed on as it is.

import { asPercent, isAmbiguous, isPercent, readings, valueOf } from './numbers.js';

/**
 * For each kind of fraction, whether a number without a percent sign may well be meant as a percentage. A volatility
 * of 1.5 may be 150% or 1.5%, and a rate of 0.25 may be 25% or 0.25%.
 */
const DOUBTFUL = {
  volatility: (value) => value >= 1,
  rate: (value) => Math.abs(value) > 0.1,
  correlation: (value) => Math.abs(value) > 1.001,
};

/**
 * The plain texts of pasted columns. One paste has one notation, so a cell such as 0,2 tells how to read 1,234; and one
 * column has one unit, which a heading such as "Vol (%)" gives (`percentHeading`).
 */
export async function settlePasted(columns, ask) {
  const all = columns.flatMap((column) => column.texts);
  const shown = new Set(
    all
      .map(readings)
      .filter(({ point, comma }) => (point === null) !== (comma === null))
      .map(({ point }) => (point === null ? 'comma' : 'point')),
  );
  const ambiguous = all.find(isAmbiguous);
  const mark = ambiguous !== undefined && shown.size !== 1 ? await askMark(ambiguous, 'The paste', ask) : [...shown][0];
  const settled = [];
  for (const column of columns) {
    const texts = column.texts.map((text) => plain(text, mark));
    const bare = texts.filter((text) => isBare(text) && valueOf(text) !== 0);
    const doubtful = bare.some((text) => isDoubtful(text, column.kind));
    if (doubtful || (column.percentHeading && bare.length > 0)) {
      const percent = (doubtful && column.percentHeading) || (await askUnit(column.label, bare, ask));
      settled.push(texts.map((text) => (isBare(text) ? withUnit(text, percent) : text)));
    } else {
      settled.push(texts);
    }
  }
  return settled;
}

/**
 * The plain texts of one column of the form, where each cell stands for itself. The form shows decimal points, so
 * 1.234 is taken at its word there, except as a count. `spots` are needed for weights.
 */
export async function settleTyped({ label, kind, texts, spots }, ask) {
  let settled = [];
  for (const text of texts) {
    const unclear = isAmbiguous(text) && (kind === 'count' || text.includes(','));
    const number = plain(text, unclear ? await askMark(text, label, ask) : 'point');
    settled.push(unclear && kind === 'count' ? String(valueOf(number)) : number);
  }
  const doubtful = settled.filter((text) => isDoubtful(text, kind));
  if (doubtful.length > 0) {
    const percent = await askUnit(label, doubtful, ask);
    settled = settled.map((text) => (doubtful.includes(text) ? withUnit(text, percent) : text));
  }
  const percentage = settled.find(isPercent);
  if (percentage !== undefined && (kind === 'amount' || kind === 'weight')) {
    const convert = await (kind === 'weight' ? askWeight(percentage, spots, ask) : askAmount(label, percentage, ask));
    settled = settled.map((text, row) => (isPercent(text) ? String(convert(text, row)) : text));
  }
  return settled;
}

function plain(text, mark) {
  const both = readings(text);
  return both[mark] ?? both.point ?? both.comma ?? text;
}

const isBare = (text) => Number.isFinite(valueOf(text)) && !isPercent(text);
const isDoubtful = (text, kind) => kind in DOUBTFUL && isBare(text) && DOUBTFUL[kind](valueOf(text));
const withUnit = (text, percent) => (percent ? `${text}%` : asPercent(valueOf(text)));
const withoutSign = (percentage) => Number(percentage.slice(0, -1));

function askMark(text, where, ask) {
  const { point, comma } = readings(text);
  return ask.choose({
    title: `What is ${text}?`,
    text: `${where} has a number that reads differently with a decimal point and with a decimal comma.`,
    choices: [
      { label: `${point} (decimal point)`, value: 'point' },
      { label: `${comma} (decimal comma)`, value: 'comma' },
    ],
  });
}

function askUnit(label, texts, ask) {
  const first = [...new Set(texts)].slice(0, 3);
  const preview = (percent) => first.map((text) => withUnit(text, percent)).join(', ');
  return ask.choose({
    title: 'Percent or fraction?',
    text: `${label}: ${first.join(', ')} came without a percent sign.`,
    choices: [
      { label: `Percent: ${preview(true)}`, value: true },
      { label: `Fraction: ${preview(false)}`, value: false },
    ],
  });
}

function askAmount(label, percentage, ask) {
  return ask.choose({
    title: `What is ${percentage}?`,
    text: `${label} is an amount in price units. It is not scaled by the spots.`,
    choices: [
      { label: String(withoutSign(percentage)), value: withoutSign },
      { label: String(valueOf(percentage)), value: valueOf },
    ],
  });
}

function askWeight(percentage, spots, ask) {
  const shares = [
    {
      label: `Value: ${withoutSign(percentage)} ÷ spot, for a strike near 100`,
      value: (text, row) => withoutSign(text) / spots[row],
    },
    {
      label: `Value: ${valueOf(percentage)} ÷ spot, for a strike near 1`,
      value: (text, row) => valueOf(text) / spots[row],
    },
  ];
  return ask.choose({
    title: 'Units or share of the value?',
    text: `A weight is a number of units of an asset, and ${percentage} may mean a share of today's value instead.`,
    choices: [
      { label: `Units: ${valueOf(percentage)} of the asset`, value: valueOf },
      ...(spots.every((spot) => spot > 0) ? shares : []),
    ],
  });
}
