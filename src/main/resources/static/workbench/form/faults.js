// Shows the service's faults and warnings beside the fields that their pointers name.

import { byId, html } from '../dom.js';
import { applies } from './request.js';

/** Enough to see what is wrong with a table; the result panel gives the count of the rest. */
const MAX_SHOWN = 30;

export function clearRemarks() {
  byId('trade')
    .querySelectorAll('.remark')
    .forEach((remark) => remark.remove());
  for (const field of byId('trade').querySelectorAll('[data-remark]')) {
    ['data-remark', 'aria-invalid', 'aria-errormessage'].forEach((name) => field.removeAttribute(name));
  }
}

/** Marks each fault {pointer, detail}, moves the focus to the first, and returns those that it did not mark. */
export function showFaults(faults) {
  clearRemarks();
  const unmarked = faults.filter(
    ({ pointer, detail }, index) => index >= MAX_SHOWN || !remark(pointer, detail, 'fault', index),
  );
  const first = byId('trade').querySelector('[data-remark]');
  (first?.querySelector('input, select') ?? first)?.focus();
  first?.scrollIntoView({ block: 'nearest' });
  return unmarked;
}

export function showWarnings(warnings) {
  clearRemarks();
  warnings.slice(0, MAX_SHOWN).forEach(({ pointer, message }, index) => {
    const field = fieldAt(pointer);
    if (field?.matches('input, textarea') && field.value !== '') {
      remark(pointer, message, 'warning', index);
    }
  });
}

/** The field with this pointer, or else the nearest thing around it. */
function fieldAt(pointer) {
  const fields = [...byId('trade').querySelectorAll('[data-pointer]')].filter(applies);
  for (let place = pointer ?? ''; place.startsWith('/'); place = place.slice(0, place.lastIndexOf('/'))) {
    const field = fields.findLast(({ dataset }) => dataset.pointer === place || dataset.mirror === place);
    if (field) {
      return field;
    }
  }
  return undefined;
}

function remark(pointer, text, severity, index) {
  const field = fieldAt(pointer);
  if (!field) {
    return false;
  }
  const message = html('p', { id: `remark-${index}`, class: severity }, text);
  const row = field.closest('tr');
  if (row) {
    row.after(html('tr', { class: 'remark' }, html('td'), html('td', { colspan: row.cells.length - 1 }, message)));
  } else {
    message.classList.add('remark');
    // A line of its own under the field's row: a narrow field has no room for a sentence.
    const line = field.closest('.fields, .parameter, .field');
    (line?.closest('.fields') ?? line ?? field).insertAdjacentElement(line ? 'afterend' : 'beforeend', message);
  }
  field.dataset.remark = severity;
  if (severity === 'fault') {
    field.setAttribute('aria-invalid', 'true');
    field.setAttribute('aria-errormessage', message.id);
  }
  field.closest('details')?.setAttribute('open', '');
  return true;
}
