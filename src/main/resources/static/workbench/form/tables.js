// Draws the sheet as editable tables. Typing goes straight into the sheet; a change of shape goes through `reshape`.

import { byId, html, setChildren } from '../dom.js';
import { pointerTo } from './pointers.js';
import { MAX_ASSETS } from './sheet.js';

/** A larger matrix is held but not drawn: 500 assets would need 125,000 inputs. */
const MAX_DRAWN_MATRIX = 20;

/** @param reshape takes a change to make, and the selector of what should have the focus afterwards */
export function drawAssets(sheet, type, reshape) {
  const columns = sheet.columns(type).filter((column) => column.applies);
  const headings = columns.map(({ label, path, parameter }) => {
    const content = parameter ? parameterHeading(sheet, parameter, reshape) : label;
    return html('th', { scope: 'col', 'data-pointer': path && pointerTo(path) }, content);
  });
  const rows = sheet.assets.map((asset, row) => {
    const remove = () => reshape(() => sheet.setAssets(sheet.assets.toSpliced(row, 1)), '#add-asset');
    return html(
      'tr',
      {},
      html('th', { scope: 'row' }, `S${row + 1}`),
      columns.map((column, index) => html('td', {}, assetCell(asset, column, row, index))),
      html('td', { class: 'remove' }, sheet.assets.length > 1 && remover(`Remove asset ${row + 1}`, remove)),
    );
  });
  setChildren(byId('assets'), headingRow(headings, html('td')), html('tbody', {}, rows));
  byId('add-asset').disabled = sheet.assets.length >= MAX_ASSETS;
}

function assetCell(asset, { key, label, kind, path, blank }, row, column) {
  return input(asset[key], (text) => (asset[key] = text), {
    'aria-label': `${label}, asset ${row + 1}`,
    placeholder: blank,
    'data-row': row,
    'data-column': column,
    'data-kind': kind,
    'data-group': label,
    'data-pointer': path && pointerTo([...path, row]),
  });
}

function parameterHeading(sheet, parameter, reshape) {
  const index = sheet.assetParameters.indexOf(parameter);
  const remove = () => reshape(() => sheet.assetParameters.splice(index, 1), '#add-asset-parameter');
  const what = `parameter per asset ${index + 1}`;
  return html('span', { class: 'named' }, nameInput(parameter, `Name of ${what}`), remover(`Remove ${what}`, remove));
}

/** The lower triangle, so that the matrix cannot be made asymmetric. */
export function drawMatrix(sheet) {
  const names = sheet.names();
  if (names.length > MAX_DRAWN_MATRIX) {
    const state = sheet.matrix.flat().includes('') ? 'has gaps' : 'is complete';
    const label = html('label', { for: 'large-matrix' }, `The matrix is too large to show. It ${state}.`);
    const target = html('input', { id: 'large-matrix', placeholder: 'Paste a matrix here' });
    setChildren(byId('matrix'), html('div', { class: 'field' }, label, target));
    return;
  }
  const entry = (i, j) =>
    input(sheet.matrix[i][j], (text) => (sheet.matrix[i][j] = sheet.matrix[j][i] = text), {
      'aria-label': `Correlation of ${names[j]} and ${names[i]}`,
      'data-row': i,
      'data-column': j,
      'data-kind': 'correlation',
      'data-group': 'Correlations',
      'data-pointer': `/model/correlationMatrix/${i}/${j}`,
      'data-mirror': `/model/correlationMatrix/${j}/${i}`,
    });
  const cells = (i) =>
    names.map((_, j) => (j < i ? html('td', {}, entry(i, j)) : html('td', { class: 'fixed' }, i === j && '1')));
  const head = headingRow(names.map((name) => html('th', { scope: 'col' }, name)));
  const rows = names.map((name, i) => html('tr', {}, html('th', { scope: 'row' }, name), cells(i)));
  const table = html('table', { class: 'grid triangle', 'aria-label': 'Correlations' }, head, html('tbody', {}, rows));
  setChildren(byId('matrix'), html('div', { class: 'scroll' }, table));
}

export function drawParameters(sheet, reshape) {
  const lines = sheet.parameters.map((parameter, index) => {
    const what = `parameter ${index + 1}`;
    const value = input(parameter.text, (text) => (parameter.text = text), {
      'aria-label': `Value of ${what}`,
      'data-kind': 'number',
      'data-pointer': pointerTo(['option', 'parameters', parameter.name.trim()]),
    });
    const remove = remover(`Remove ${what}`, () => reshape(() => sheet.parameters.splice(index, 1), '#add-parameter'));
    return html('div', { class: 'field parameter' }, nameInput(parameter, `Name of ${what}`), '=', value, remove);
  });
  setChildren(byId('parameters'), lines);
}

/** Up and down arrows move between the rows of a table, as in a spreadsheet. */
export function moveBetweenRows(event) {
  const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  const { row, column } = event.target.dataset;
  const next =
    step &&
    row &&
    event.target.closest('table').querySelector(`[data-row="${Number(row) + step}"][data-column="${column}"]`);
  if (next) {
    event.preventDefault();
    next.focus();
    next.select();
  }
}

const headingRow = (...cells) => html('thead', {}, html('tr', {}, html('td'), cells));

function input(value, store, attributes) {
  return html('input', { ...attributes, value, input: (event) => store(event.target.value) });
}

function nameInput(parameter, label) {
  const attributes = { 'aria-label': label, placeholder: 'name', 'data-name': true };
  return input(parameter.name, (name) => (parameter.name = name), attributes);
}

function remover(label, click) {
  return html('button', { type: 'button', class: 'quiet', 'aria-label': label, title: label, click }, '×');
}
