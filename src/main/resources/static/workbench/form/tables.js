// Draws the sheet as editable tables. Typing goes straight into the sheet; a change of shape goes through `reshape`.

import { byId, html, setChildren } from '../dom.js';
import { pointerTo } from './pointers.js';

/** A larger matrix is held but not drawn: 500 assets would need 125,000 inputs. */
const MAX_DRAWN_MATRIX = 20;

/** @param reshape takes a change to make, and the selector of what should have the focus afterwards */
export function drawAssets(sheet, type, reshape) {
  const columns = sheet.columns(type).filter((column) => column.applies);
  const heading = ({ label, parameter }) => (!parameter ? label : html('span', { class: 'named' },
    cell(parameter.name, { 'aria-label': 'Name of a parameter per asset', placeholder: 'name', 'data-name': true }, (name) => {
      parameter.name = name;
    }),
    remover(`Remove parameter ${label}`, () => reshape(() => {
      sheet.assetParameters = sheet.assetParameters.filter((other) => other !== parameter);
    }, '#add-asset-parameter'))));
  const row = (asset, index) => html('tr', {},
    html('th', { scope: 'row' }, `S${index + 1}`),
    columns.map(({ key, label, kind, path, blank }, column) => html('td', {},
      cell(asset[key], {
        'aria-label': `${label}, asset ${index + 1}`, placeholder: blank, 'data-row': index, 'data-column': column,
        'data-kind': kind, 'data-group': label, 'data-pointer': path && pointerTo([...path, index]),
      }, (text) => {
        asset[key] = text;
      }))),
    html('td', { class: 'remove' }, sheet.assets.length > 1 && remover(`Remove asset ${index + 1}`, () =>
      reshape(() => sheet.setAssets(sheet.assets.filter((other) => other !== asset)), '#add-asset'))));
  setChildren(byId('assets'),
    html('thead', {}, html('tr', {},
      html('td'),
      columns.map((column) => html('th', { scope: 'col', 'data-pointer': column.path && pointerTo(column.path) }, heading(column))),
      html('td'))),
    html('tbody', {}, sheet.assets.map(row)));
}

/** The lower triangle, so that the matrix cannot be made asymmetric. */
export function drawMatrix(sheet) {
  const names = sheet.names();
  if (names.length > MAX_DRAWN_MATRIX) {
    const state = sheet.matrix.flat().includes('') ? 'has gaps' : 'is complete';
    setChildren(byId('matrix'), html('div', { class: 'field' },
      html('label', { for: 'large-matrix' }, `The ${names.length} × ${names.length} matrix is too large to show. It ${state}.`),
      html('input', { id: 'large-matrix', placeholder: 'Paste a matrix here' })));
    return;
  }
  const entry = (i, j) => cell(sheet.matrix[i][j], {
    'aria-label': `Correlation of ${names[j]} and ${names[i]}`, 'data-row': i, 'data-column': j,
    'data-kind': 'correlation', 'data-group': 'Correlations',
    'data-pointer': `/model/correlationMatrix/${i}/${j}`, 'data-mirror': `/model/correlationMatrix/${j}/${i}`,
  }, (text) => {
    sheet.matrix[i][j] = sheet.matrix[j][i] = text;
  });
  setChildren(byId('matrix'), html('div', { class: 'scroll' },
    html('table', { class: 'grid triangle', 'aria-label': 'Correlation matrix' },
      html('thead', {}, html('tr', {}, html('td'), names.map((name) => html('th', { scope: 'col' }, name)))),
      html('tbody', {}, names.map((name, i) => html('tr', {},
        html('th', { scope: 'row' }, name),
        names.map((_, j) => (j < i ? html('td', {}, entry(i, j)) : html('td', { class: 'fixed' }, i === j && '1')))))))));
}

export function drawParameters(sheet, reshape) {
  setChildren(byId('parameters'), sheet.parameters.map((parameter, index) => html('div', { class: 'field parameter' },
    cell(parameter.name, { 'aria-label': `Name of parameter ${index + 1}`, placeholder: 'name', 'data-name': true }, (name) => {
      parameter.name = name;
    }),
    '=',
    cell(parameter.text, {
      'aria-label': `Value of parameter ${index + 1}`, 'data-kind': 'number',
      'data-pointer': pointerTo(['option', 'parameters', parameter.name.trim()]),
    }, (text) => {
      parameter.text = text;
    }),
    remover(`Remove parameter ${index + 1}`, () => reshape(() => sheet.parameters.splice(index, 1), '#add-parameter')))));
}

/** Up and down arrows move between the rows of a table, as in a spreadsheet. */
export function moveBetweenRows(event) {
  const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  const { row, column } = event.target.dataset;
  const next = step && row && event.target.closest('table').querySelector(`[data-row="${Number(row) + step}"][data-column="${column}"]`);
  if (next) {
    event.preventDefault();
    next.focus();
    next.select();
  }
}

function cell(value, attributes, store) {
  return html('input', { ...attributes, value, input: (event) => store(event.target.value) });
}

function remover(label, click) {
  return html('button', { type: 'button', class: 'quiet', 'aria-label': label, title: label, click }, '×');
}
