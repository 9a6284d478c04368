// A part of the page that computes something from the form: runs the work, shows its progress and its failure, and
// marks its output when the form has moved on.

import { Dismissed } from './dialogs.js';
import { html, setChildren } from './dom.js';
import { showFaults } from './form/faults.js';
import { withError } from './result/digits.js';
import { Problem } from './service/client.js';
import { price } from './service/pricing.js';

export class Panel {
  #section;
  #form;
  #basisOf;
  #running = null;
  /** What the output was computed from, as JSON; null while there is no output. */
  #basis = null;
  /** The same for the latest work, which may have failed. */
  #attempt = null;
  #bar = html('progress', { max: 1, 'aria-label': 'Progress' });
  #cancel = html('button', { type: 'button', class: 'cancel', click: () => this.cancel() }, 'Cancel');
  #meter = html('div', { class: 'meter', hidden: true }, this.#bar, this.#cancel);
  #soFar = html('p', { class: 'hint so-far' });
  #status = html('div', { class: 'status', role: 'status' });

  /** @param basisOf picks from a request what this panel's output depends on */
  constructor(section, form, basisOf) {
    this.#section = section;
    this.#form = form;
    this.#basisOf = basisOf;
    section.querySelector('.activity').append(this.#meter, this.#status, this.#soFar);
  }

  get isStale() {
    return this.#section.classList.contains('stale');
  }

  /** Marks the output as out of date, and withdraws a failure, unless they came of what `request` says. */
  compareWith(request) {
    const basis = JSON.stringify(this.#basisOf(request));
    if (this.#running === null && this.#attempt !== basis) {
      setChildren(this.#status);
    }
    const stale = this.#basis !== null && this.#basis !== basis;
    this.#section.classList.toggle('stale', stale);
    this.#section.querySelector('.stale-note').hidden = !stale;
  }

  cancel() {
    this.#running?.abort();
  }

  /**
   * Replaces the output with what `work` makes, and says whether that happened. Earlier work is cancelled.
   *
   * @param work takes the form's request, a function (label, request, asJob) that prices one, and a function that says
   *     whether the last price took a job. It returns a function that gives the elements to show, which is called only
   *     if this is still the latest work
   */
  async run(work) {
    this.cancel();
    const running = (this.#running = new AbortController());
    const isLatest = () => this.#running === running;
    const opener = document.activeElement;
    let job = null;
    const priceOne = (label, request, asJob = false) => {
      job = null;
      running.signal.throwIfAborted();
      this.#showProgress(`${label}…`);
      const onJob = (latest, outage) => {
        job = latest;
        if (isLatest()) {
          this.#showProgress(`${label}: job ${job.id} is ${job.status}. ${outage?.message ?? ''}`, job.progress);
        }
      };
      return price(request, { asJob, signal: running.signal, onJob });
    };
    this.#section.setAttribute('aria-busy', 'true');
    try {
      const request = await this.#form.settledRequest();
      const basis = (this.#attempt = JSON.stringify(this.#basisOf(request)));
      const output = await work(request, priceOne, () => job !== null);
      if (isLatest()) {
        setChildren(this.#section.querySelector('.output'), output());
        setChildren(this.#status);
        this.#basis = basis;
        this.compareWith(this.#form.request());
      }
      return isLatest();
    } catch (error) {
      if (isLatest()) {
        setChildren(this.#status, explain(error, job));
      }
      return false;
    } finally {
      if (isLatest()) {
        this.#finish(opener);
      }
    }
  }

  #showProgress(text, progress) {
    this.#meter.hidden = false;
    if (this.#status.textContent !== text) {
      setChildren(this.#status, html('p', { class: 'hint' }, text));
    }
    if (Number.isFinite(progress?.fraction)) {
      this.#bar.value = progress.fraction;
    } else {
      this.#bar.removeAttribute('value');
    }
    const known = Number.isFinite(progress?.price) && Number.isFinite(progress?.errorEstimate);
    this.#soFar.textContent = known ? `So far: ${withError(progress.price, progress.errorEstimate)}` : '';
  }

  #finish(opener) {
    if (document.activeElement === this.#cancel) {
      opener.focus();
    }
    this.#running = null;
    this.#meter.hidden = true;
    this.#soFar.textContent = '';
    this.#section.removeAttribute('aria-busy');
  }
}

function explain(error, job) {
  if (error instanceof Dismissed) {
    return html('p', { class: 'hint' }, 'Nothing was sent: a question is still open.');
  }
  if (error.name === 'AbortError') {
    return html('p', { class: 'hint' }, job ? `Job ${job.id} was cancelled.` : 'Cancelled.');
  }
  if (!(error instanceof Problem)) {
    reportError(error);
  }
  const faults = error.errors ?? [];
  if (faults.length === 0) {
    return html('p', { class: 'fault' }, error.message);
  }
  const { marked, unmarked } = showFaults(faults);
  return [
    marked > 0 &&
      html(
        'p',
        { class: 'fault' },
        `Refused: ${marked === 1 ? 'one fault is' : `${marked} faults are`} marked in the form.`,
      ),
    unmarked.slice(0, 3).map((text) => html('p', { class: 'fault' }, text)),
    unmarked.length > 3 && html('p', { class: 'fault' }, `And ${unmarked.length - 3} more.`),
  ];
}
