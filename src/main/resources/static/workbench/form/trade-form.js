// The form as a whole: keeps its tables and the fields in view in step with what is typed and pasted.

import * as ask from '../dialogs.js';
import { byId } from '../dom.js';
import { readAssets } from '../paste/assets.js';
import { PasteError, isBlock } from '../paste/cells.js';
import { readMatrix } from '../paste/matrix.js';
import { isAmbiguous, isNumber, valueOf } from '../paste/numbers.js';
import { settlePasted, settleTyped } from '../paste/settle.js';
import { Problem } from '../service/client.js';
import { clearRemarks, showFaults } from './faults.js';
import { applies, readRequest, repeatedNames, writeRequest } from './request.js';
import { drawAssets, drawMatrix, drawParameters, moveBetweenRows } from './tables.js';

const PAYOFFS = {
  basket: 'Pays on Σ weight × price at maturity. Negative weights make a spread.',
  'digital-basket': 'Pays as the basket does, but only if every asset ends at or below its barrier.',
  minimum: 'Pays on the least of weight × price at maturity. Weights of 100 ÷ fixing give performances.',
  maximum: 'Pays on the greatest of weight × price at maturity. Weights of 100 ÷ fixing give performances.',
  formula:
    'S is the list of prices at maturity, and S1, S2, … its members. Functions: if, min, max, sum, mean, product, ' +
    'smallest, largest, all, any, exp, log, sqrt, abs.',
};

export class TradeForm {
  #form = byId('trade');
  #sheet;
  #onChange;
  #renamed = false;

  /** @param onChange called after every edit */
  constructor(onChange) {
    this.#onChange = onChange;
    this.#form.addEventListener('input', ({ target }) => this.#edited(target));
    this.#form.addEventListener('paste', (event) => this.#pasted(event));
    this.#form.addEventListener('keydown', (event) => {
      moveBetweenRows(event);
      if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) {
        event.preventDefault();
        this.#form.requestSubmit();
      }
    });
    const adds = (id, change, focus) => byId(id).addEventListener('click', () => this.#reshape(change, focus));
    adds('add-asset', () => this.#sheet.setAssets([...this.#sheet.assets, {}]), '#assets tbody tr:last-child input');
    adds('add-parameter', () => this.#sheet.parameters.push({ name: '', text: '' }), '.parameter:last-child input');
    adds('add-asset-parameter', () => this.#sheet.addAssetParameter(''), '#assets thead th:last-of-type input');
  }

  load({ request, names }) {
    this.#reshape(() => {
      this.#sheet = writeRequest(request, names);
    });
    byId('more').open = 'deltaMethod' in request;
  }

  names() {
    return this.#sheet.names();
  }

  /** The request as the form stands, with no questions asked. */
  request() {
    return readRequest(this.#sheet);
  }

  /** The request, once every number that can be read in two ways has been asked about and rewritten. */
  async settledRequest() {
    await this.#settle(this.#form);
    if (this.#renamed) {
      this.#reshape(() => {});
    }
    const errors = repeatedNames(this.#sheet);
    if (errors.length > 0) {
      throw new Problem({ errors });
    }
    return this.request();
  }

  async #settle(scope) {
    const groups = new Map();
    for (const input of [...scope.querySelectorAll('input[data-kind]')].filter(applies)) {
      const label = input.dataset.group ?? input.labels[0]?.textContent ?? input.ariaLabel;
      const key = `${input.dataset.kind} ${label}`;
      groups.set(key, groups.get(key) ?? { label, kind: input.dataset.kind, inputs: [] });
      groups.get(key).inputs.push(input);
    }
    for (const { label, kind, inputs } of groups.values()) {
      const spots = this.#sheet.assets.map(({ spot }) => valueOf(spot ?? ''));
      const texts = await settleTyped({ label, kind, spots, texts: inputs.map((input) => input.value.trim()) }, ask);
      inputs.forEach((input, index) => type(input, texts[index]));
    }
  }

  #edited(field) {
    if (field.id === 'correlation-shape' && !this.#sheet.matrix[1][0]) {
      const uniform = byId('correlation').value;
      this.#sheet.matrix = this.#sheet.matrix.map((row) => row.map((text) => text || uniform));
    }
    if (field.matches('#option-type, #correlation-shape')) {
      this.#reshape(() => {});
      return;
    }
    if (field.matches('#assets [data-column="0"]')) {
      drawMatrix(this.#sheet);
    }
    // A parameter's name is part of its cells' pointers, which are redrawn before the next request.
    this.#renamed ||= 'name' in field.dataset;
    this.#showWhatApplies();
    this.#onChange();
  }

  /** Makes a change and redraws the tables. The focus goes to `selector`, or else stays in its place. */
  #reshape(change, selector) {
    change();
    clearRemarks();
    const focused = document.activeElement;
    drawAssets(this.#sheet, byId('option-type').value, (...args) => this.#reshape(...args));
    drawParameters(this.#sheet, (...args) => this.#reshape(...args));
    drawMatrix(this.#sheet);
    this.#renamed = false;
    this.#showWhatApplies();
    if (selector || !focused.isConnected) {
      this.#form.querySelector(selector ?? `[aria-label="${CSS.escape(focused.ariaLabel)}"], #large-matrix`)?.focus();
    }
    this.#onChange();
  }

  #showWhatApplies() {
    for (const element of this.#form.querySelectorAll('[data-when]')) {
      const [id, values] = element.dataset.when.split(': ');
      element.hidden = !values.split(' ').includes(byId(id).value) || byId(id).checked === false;
    }
    byId('correlations').hidden = this.#sheet.assets.length < 2;
    byId('payoff-hint').textContent = PAYOFFS[byId('option-type').value];
  }

  #pasted(event) {
    const text = event.clipboardData.getData('text/plain');
    const { target } = event;
    if (isBlock(text) && target.matches('#assets tbody input')) {
      report(byId('assets-note'), this.#pasteAssets(text, target.dataset));
    } else if (isBlock(text) && target.closest('#correlations')) {
      report(byId('matrix-note'), this.#pasteMatrix(text));
    } else if (target.dataset.kind && isAmbiguous(text)) {
      // One cell from a spreadsheet has nothing beside it to show its notation.
      settlePasted([{ texts: [text.trim()] }], ask).then(([[plain]]) => type(target, plain), ask.ignoreDismissal);
    } else {
      return;
    }
    event.preventDefault();
  }

  async #pasteAssets(text, { row, column }) {
    const columns = this.#sheet.columns(byId('option-type').value);
    const table = await readAssets(text, columns, Number(column), ask);
    let outcome;
    this.#reshape(() => {
      outcome = this.#sheet.paste(table, Number(row));
    });
    // Weights in percent need the spots. If the question is put off, it comes again with the next price.
    await this.#settle(byId('assets')).catch(ask.ignoreDismissal);
    showFaults(
      [...byId('assets').querySelectorAll('[data-kind]')]
        .filter(({ value }) => value !== '' && !isNumber(value))
        .map(({ dataset, value }) => ({ pointer: dataset.pointer, detail: `“${value}” is not a number.` })),
    );
    const unused = columns.filter(({ key, applies: used }) => !used && key in table.rows[0]);
    return [outcome, ...unused.map(({ label }) => `“${label}” is kept, but this option type does not use it.`)].join(
      ' ',
    );
  }

  async #pasteMatrix(text) {
    const names = this.names();
    const matrix = await readMatrix(text, names, ask);
    const wasUniform = byId('correlation-shape').value === 'uniform';
    this.#reshape(
      () => {
        this.#sheet.matrix = matrix;
        byId('correlation-shape').value = 'matrix';
      },
      wasUniform ? '#matrix input' : undefined,
    );
    return `Took the correlations of ${names.length} assets.`;
  }
}

function type(input, text) {
  if (input.value !== text) {
    input.value = text;
    input.dispatchEvent(new Event('input', { bubbles: true }));
  }
}

/** Says in `note` what became of a paste. */
async function report(note, pasting) {
  try {
    note.textContent = await pasting;
    note.className = 'hint';
  } catch (error) {
    if (!(error instanceof PasteError || error instanceof ask.Dismissed)) {
      throw error;
    }
    note.textContent = `Nothing was pasted. ${error.message}`;
    note.className = 'fault';
  }
}
