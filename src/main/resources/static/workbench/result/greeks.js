// Shows Greeks as tables, each number with its error estimate.

import { html } from '../dom.js';
import { margin, toErrorDigit } from './digits.js';

/** More than a hedge needs, and few enough for three columns on a phone. */
const MAX_DIGITS = 7;
/** A table of pairs is drawn up to this many assets. */
const MAX_PAIRED = 20;

export function greekTables(greeks, errors, names) {
  const cell = (name, ...indices) => {
    const [value, error] = [greeks, errors].map((source) =>
      indices.reduce((outer, index) => outer?.[index], source?.[name]),
    );
    if (!Number.isFinite(value) || !Number.isFinite(error)) {
      return html('td', { title: 'Does not exist, or was not reached in time: see the warnings' }, 'none');
    }
    const digits = toErrorDigit(value, error, MAX_DIGITS);
    return html(
      'td',
      { title: String(value) },
      html('span', {}, digits),
      html('small', {}, margin(digits, value, error)),
    );
  };
  const present = (columns) => columns.filter(({ key }) => greeks[key] !== undefined);
  const perAsset = present([
    { key: 'delta', title: 'Delta', unit: 'per 1 of spot', at: (i) => [i] },
    { key: 'gamma', title: 'Gamma', unit: 'own spot', at: (i) => [i, i] },
    { key: 'vega', title: 'Vega', unit: 'per 100% of vol', at: (i) => [i] },
  ]);
  const whole = present([
    { key: 'theta', title: 'Theta', unit: 'per year' },
    { key: 'rho', title: 'Rho', unit: 'per 100% of rate' },
  ]);
  const paired = present([
    { key: 'gamma', title: 'Cross Gamma' },
    { key: 'correlation', title: 'Correlation, per 1.00 of a pair', open: true },
  ]);
  const pairs = (key) =>
    names.length > MAX_PAIRED
      ? html('p', { class: 'hint' }, 'Too many pairs to show. “Copy as curl” gives a command that gets them all.')
      : table(
          `greeks-${key}`,
          names.slice(0, -1).map((title) => ({ title })),
          names
            .slice(1)
            .map((name, row) => [
              name,
              names.slice(0, -1).map((_, column) => (column <= row ? cell(key, row + 1, column) : html('td'))),
            ]),
        );
  return [
    perAsset.length > 0 &&
      table(
        'greeks-per-asset',
        perAsset,
        names.map((name, i) => [name, perAsset.map(({ key, at }) => cell(key, ...at(i)))]),
      ),
    whole.length > 0 && table('greeks-whole', whole, [['Option', whole.map(({ key }) => cell(key))]]),
    names.length > 1 &&
      paired.map(({ key, title, open }) => html('details', { open }, html('summary', {}, title), pairs(key))),
  ];
}

function table(id, columns, rows) {
  return html(
    'div',
    { class: 'scroll' },
    html(
      'table',
      { id, class: 'numbers' },
      html(
        'thead',
        {},
        html(
          'tr',
          {},
          html('td'),
          columns.map(({ title, unit }) => html('th', { scope: 'col' }, title, unit && html('small', {}, unit))),
        ),
      ),
      html(
        'tbody',
        {},
        rows.map(([name, cells]) => html('tr', {}, html('th', { scope: 'row' }, name), cells)),
      ),
    ),
  );
}
