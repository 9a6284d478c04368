// Writes numbers to the digits that their error estimates support.

/** A double has nearly 16; the last few are rounding noise that an estimate of 0 does not count. */
const MAX_DIGITS = 13;

/**
 * The value rounded at the last place where the error is at most half a unit, so that the true value is within one unit
 * of the last digit shown.
 */
export function heldDigits(value, error, maxDigits = MAX_DIGITS) {
  if (error === 0) {
    return String(Number(value.toPrecision(maxDigits)));
  }
  return rounded(value, Math.max(Math.ceil(Math.log10(2 * error)), finestPlace(value, maxDigits)));
}

/** "value ± error", to the error's second digit. */
export function withError(value, error) {
  if (error === 0) {
    return `${heldDigits(value, 0)} ± 0`;
  }
  const text = rounded(value, Math.max(exponentOf(error) - 1, finestPlace(value, MAX_DIGITS)));
  return `${text} ${margin(text, value, error)}`;
}

/** "± error" for a value that is shown as `text`: the error is widened by the rounding, so the interval still holds. */
export const margin = (text, value, error) => `± ${bound(error + Math.abs(Number(text) - value))}`;

/** An error, rounded up to two digits. */
export function bound(error) {
  const nearest = Number(error.toPrecision(2));
  return brief(nearest < error ? nearest + 10 ** (exponentOf(error) - 1) : nearest, 2);
}

/** A few digits of any size of number. */
export function brief(value, digits = 3) {
  const short = Number(value.toPrecision(digits));
  return short !== 0 && Math.abs(short) < 1e-3 ? short.toExponential() : String(short);
}

/** A count, grouped by narrow spaces, which no reader takes for a decimal mark. */
export const count = (value) => String(value).replace(/\B(?=(\d{3})+$)/g, '\u202f');

const exponentOf = (value) => Number(value.toExponential().split('e')[1]);
const finestPlace = (value, digits) => (value === 0 ? -Infinity : exponentOf(value) - digits + 1);

/** The value rounded to a multiple of 10^place. */
function rounded(value, place) {
  if (place > 0) {
    return String(Math.round(value / 10 ** place) * 10 ** place);
  }
  const digits = exponentOf(value) - place;
  if (Math.abs(value) < 1e-6 && place < -12) {
    return value === 0 || digits < 0 ? '0' : value.toExponential(digits);
  }
  return value.toFixed(-place).replace(/^-(?=[0.]*$)/, '');
}
