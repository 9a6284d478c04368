// Shows a result: the price, its warnings, its Greeks, and how it was computed.

import { html } from '../dom.js';
import { bound, brief, count, heldDigits, toErrorDigit, withError } from './digits.js';
import { greekTables } from './greeks.js';

export function quote(result, names) {
  const { price, errorEstimate, converged, tolerance, warnings } = result;
  return [
    html(
      'div',
      { class: 'headline', role: 'status' },
      html(
        'div',
        {},
        html('p', { id: 'price-digits', title: 'Rounded to the digits that hold' }, heldDigits(price, errorEstimate)),
        html('p', { id: 'price-error' }, withError(price, errorEstimate)),
      ),
      html(
        'p',
        { id: 'verdict', class: converged ? 'good' : 'bad' },
        html('b', {}, converged ? 'Converged' : 'Not converged'),
        `tolerance ${brief(tolerance, 2)}`,
      ),
    ),
    html(
      'ul',
      { id: 'warnings' },
      warnings.map(({ code, message }) => html('li', { class: 'warning' }, message, ' ', html('code', {}, code))),
    ),
    result.greeks && greekTables(result.greeks, result.greekErrorEstimates, names),
    html(
      'dl',
      { id: 'facts' },
      facts(result).map(([term, value]) => [html('dt', {}, term), html('dd', {}, value)]),
    ),
  ];
}

const duration = (millis) => (millis < 1000 ? `${brief(millis)} ms` : `${brief(millis / 1000)} s`);

function facts(result) {
  const { method, evaluations, standardError, confidenceInterval95: interval, runs } = result;
  const when = (value, term, text) => (value === undefined || value === null ? [] : [[term, text(value)]]);
  const settings = Object.entries(method).filter(([name, value]) => name !== 'type' && value !== null);
  const end = (value) => toErrorDigit(value, standardError / 10);
  return [
    ['Algorithm', result.algorithm],
    ['Method', [method.type, ...settings.map(([name, value]) => `${name} ${value}`)].join(', ')],
    ['Work', `${count(evaluations)} evaluation${evaluations === 1 ? '' : 's'} in ${duration(result.elapsedMillis)}`],
    ...when(standardError, 'Standard error', bound),
    ...when(interval, '95% interval', () => Object.values(interval).map(end).join(' to ')),
    ...when(result.varianceReduction, 'Variance reduction', (ratio) => `${brief(ratio)} times`),
    ...when(result.explainedVariance, 'Explained variance', (share) => `${brief(100 * share, 4)}%`),
    ...when(
      runs,
      'Runs',
      () => `median of ${runs.values.length}, standard deviation ${brief(runs.standardDeviation, 2)}`,
    ),
    ...when(result.parityGap, 'Put-call parity gap', (gap) => brief(gap, 2)),
    ...when(result.clientReference, 'Your reference', String),
  ];
}
