// The parts of the form that grow and shrink: assets, their correlations, and a formula's parameters. All values are
// the texts that the user sees.

import { PasteError, nameKey } from '../paste/cells.js';

const BUILT_IN = ['basket', 'digital-basket', 'minimum', 'maximum'];

/** `blank` gives the number that an empty cell stands for, if any. */
const COLUMNS = [
  { key: 'name', label: 'Name' },
  { key: 'spot', label: 'Spot', kind: 'amount', path: ['model', 'spots'] },
  { key: 'volatility', label: 'Volatility', kind: 'volatility', path: ['model', 'volatilities'] },
  { key: 'dividendYield', label: 'Dividend yield', kind: 'rate', path: ['model', 'dividendYields'], blank: () => 0 },
  {
    key: 'weight',
    label: 'Weight, units',
    kind: 'weight',
    path: ['option', 'weights'],
    types: BUILT_IN,
    blank: (type) => (type === 'minimum' || type === 'maximum' ? 1 : undefined),
  },
  {
    key: 'upperBarrier',
    label: 'Upper barrier',
    kind: 'amount',
    path: ['option', 'upperBarriers'],
    types: ['digital-basket'],
  },
];

/** The service's limit. A longer paste is a slip, and would freeze the page. */
export const MAX_ASSETS = 500;

export class Sheet {
  /** One object of texts per asset, by column key. */
  assets = [];
  /** Symmetric, with '1' on the diagonal. */
  matrix = [];
  /** A formula's numbers, each {name, text}. */
  parameters = [];
  /** A formula's lists, each {key, name}. Their values are in `assets`. */
  assetParameters = [];
  #keysIssued = 0;

  /** Every column that can hold a value, each with whether it `applies` to the option type; those that do come first. */
  columns(type) {
    const own = this.assetParameters.map((parameter) => ({
      key: parameter.key,
      label: parameter.name.trim() || 'Unnamed parameter',
      kind: 'number',
      path: ['option', 'assetParameters', parameter.name.trim()],
      parameter,
    }));
    return [...COLUMNS, ...(type === 'formula' ? own : [])]
      .map((column) => ({ ...column, applies: column.types?.includes(type) ?? true, blank: column.blank?.(type) }))
      .sort((a, b) => b.applies - a.applies);
  }

  /** An asset without a name goes by its name in formulas. */
  names() {
    return this.assets.map((asset, index) => asset.name?.trim() || `S${index + 1}`);
  }

  addAssetParameter(name) {
    const key = `parameter${this.#keysIssued++}`;
    this.assetParameters.push({ key, name });
    return key;
  }

  /** Sets the list of assets. Those that were in it before keep their correlations with each other. */
  setAssets(assets) {
    if (assets.length > MAX_ASSETS) {
      throw new PasteError(`That makes ${assets.length} assets, and the service takes ${MAX_ASSETS}.`);
    }
    const before = assets.map((asset) => this.assets.indexOf(asset));
    this.matrix = before.map((i, row) =>
      before.map((j, column) => (row === column ? '1' : (this.matrix[i]?.[j] ?? ''))),
    );
    this.assets = assets;
  }

  /**
   * Takes pasted rows in, and says in words what became of them. A whole table replaces the assets, and an asset keeps
   * what the paste leaves out only if its name is the same. Named rows go to their assets. Others fill down from `start`.
   */
  paste({ rows, headed }, start) {
    const keys = this.names().map(nameKey);
    const owners = rows
      .map(({ name }) => (name ? this.assets[keys.indexOf(nameKey(name))] : undefined))
      .map((asset, index, all) => (all.indexOf(asset) === index ? asset : undefined));
    const count = `${rows.length} ${rows.length === 1 ? 'asset' : 'assets'}`;
    const has = (key) => key in rows[0];
    const fill = (assets, first) => rows.forEach((row, index) => Object.assign(assets[first + index], row));

    if (has('spot') && has('volatility') && (headed || (start === 0 && rows.length > 1))) {
      this.setAssets(owners.map((asset) => asset ?? {}));
      fill(this.assets, 0);
      return `Replaced the table with ${count}.`;
    }
    if (has('name') && Object.keys(rows[0]).length > 1 && owners.some(Boolean)) {
      const assets = owners.map((asset) => asset ?? {});
      const added = assets.filter((asset) => !this.assets.includes(asset));
      this.setAssets([...this.assets, ...added]);
      fill(assets, 0);
      return `Matched ${rows.length - added.length} of ${count} by name${added.length > 0 ? ', and added the rest' : ''}.`;
    }
    const first = headed ? 0 : start;
    // A row that brings both a new name and numbers is another asset, and inherits nothing from the one it covers.
    const isNew = (index) => has('name') && has('spot') && index >= first && index < first + rows.length;
    const length = Math.max(this.assets.length, first + rows.length);
    this.setAssets(Array.from({ length }, (_, index) => (isNew(index) ? {} : (this.assets[index] ?? {}))));
    fill(this.assets, first);
    return `Filled ${count} from row ${first + 1}.`;
  }
}
