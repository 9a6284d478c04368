// Translates between the form and the body of a pricing request. Judging the values is the service's job.

import { byId } from '../dom.js';
import { asPercent, valueOf } from '../paste/numbers.js';
import { pathOf, pointerTo, setAt, valueAt } from './pointers.js';
import { Sheet } from './sheet.js';

/** The controls that hold one value each; the sheet has the rest. */
const singleFields = () => document.querySelectorAll('#trade .field > [id][data-pointer]');
const greekBoxes = () => [...byId('greeks').querySelectorAll('input')];

export const applies = (element) => !element.closest('[hidden]');

export function readRequest(sheet) {
  const request = { model: {}, option: {} };
  const type = byId('option-type').value;
  for (const { path, key, blank } of sheet.columns(type).filter((column) => column.applies && column.path)) {
    const values = sheet.assets.map((asset) => toJson(asset[key] ?? ''));
    if (blank === undefined || values.some((value) => value !== null)) {
      setAt(
        request,
        path,
        values.map((value) => value ?? blank ?? null),
      );
    }
  }
  for (const field of singleFields()) {
    if (applies(field) && field.value.trim() !== '') {
      setAt(request, pathOf(field.dataset.pointer), field.dataset.kind ? toJson(field.value) : field.value);
    }
  }
  if (applies(byId('matrix'))) {
    request.model.correlationMatrix = sheet.matrix.map((row) => row.map(toJson));
  }
  if (applies(byId('repair')) && byId('repair').checked) {
    request.model.repairCorrelation = true;
  }
  for (const { name, text } of type === 'formula' ? sheet.parameters : []) {
    setAt(request, ['option', 'parameters', name.trim()], toJson(text));
  }
  const greeks = greekBoxes()
    .filter((box) => box.checked)
    .map((box) => box.value);
  if (greeks.length > 0) {
    request.greeks = greeks;
  }
  if (applies(byId('parity')) && byId('parity').checked) {
    request.diagnostics = ['parity'];
  }
  return request;
}

/** The one fault that the service cannot see: of two parameters with one name, a request carries only the last. */
export function repeatedNames(sheet) {
  return (byId('option-type').value === 'formula' ? ['parameters', 'assetParameters'] : []).flatMap((list) =>
    sheet[list]
      .map(({ name }) => name.trim())
      .filter((name, index, names) => names.indexOf(name) !== index)
      .map((name) => ({
        pointer: pointerTo(['option', list, name]),
        detail: `Two parameters are called “${name}”. Rename one.`,
      })),
  );
}

/** Puts a request into the single fields, and returns the sheet that holds the rest of it. */
export function writeRequest(request, names) {
  for (const field of singleFields()) {
    const value = valueAt(request, pathOf(field.dataset.pointer));
    field.value = value === undefined ? (field.options?.[0].value ?? '') : toText(value, field.dataset.kind);
  }
  greekBoxes().forEach((box) => {
    box.checked = request.greeks?.includes(box.value) ?? false;
  });
  byId('repair').checked = byId('parity').checked = false;
  const { model, option } = request;
  byId('correlation-shape').value = model.correlationMatrix ? 'matrix' : 'uniform';

  const sheet = new Sheet();
  sheet.parameters = Object.entries(option.parameters ?? {}).map(([name, value]) => ({ name, text: String(value) }));
  Object.keys(option.assetParameters ?? {}).forEach((name) => sheet.addAssetParameter(name));
  sheet.setAssets(model.spots.map((_, index) => ({ name: names?.[index] })));
  for (const { key, kind, path } of sheet.columns(option.type).filter((column) => column.path)) {
    valueAt(request, path)?.forEach((value, index) => {
      sheet.assets[index][key] = toText(value, kind);
    });
  }
  sheet.matrix = model.correlationMatrix?.map((row) => row.map(String)) ?? sheet.matrix;
  return sheet;
}

/** Text that a double cannot hold (a slip, or a 64-bit seed) goes as text, for the service to read or refuse. */
function toJson(written) {
  const text = written.trim();
  const value = valueOf(text);
  if (text === '') {
    return null;
  }
  return Number.isFinite(value) && (Number.isSafeInteger(value) || !/^[-+]?\d+$/.test(text)) ? value : text;
}

const toText = (value, kind) => (kind === 'volatility' || kind === 'rate' ? asPercent(value) : String(value));
