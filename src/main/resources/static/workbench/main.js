// Starts the workbench: joins the form, the three panels and the buttons.

import { Dismissed, ignoreDismissal } from './dialogs.js';
import { byId, html, setChildren } from './dom.js';
import { convergenceBasis, drawConvergence } from './figures/convergence.js';
import { drawMeshes, enableZoomButtons, meshBasis } from './figures/meshes.js';
import { showFaults, showWarnings } from './form/faults.js';
import { TradeForm } from './form/trade-form.js';
import { Panel } from './panel.js';
import { PRESETS, PRESET_GROUPS } from './presets.js';
import { quote } from './result/quote.js';
import { changeToken, hasToken } from './service/client.js';
import { curlCommand } from './service/curl.js';
import { needsJob } from './service/pricing.js';

const form = new TradeForm(markStale);
const result = new Panel(byId('quote'), form, (request) => request);
const figures = [
  { section: byId('meshes'), basis: meshBasis, work: drawMeshes },
  { section: byId('convergence'), basis: convergenceBasis, work: drawConvergence },
].map(({ section, basis, work }) => {
  const panel = new Panel(section, form, basis);
  section.querySelector('.draw').addEventListener('click', () => panel.run(work));
  return { panel, work };
});
/** The last request that took a job, as JSON. */
let pricedByJob = null;

function markStale() {
  const request = form.request();
  [result, ...figures.map(({ panel }) => panel)].forEach((panel) => panel.compareWith(request));
  byId('curl').hidden = true;
}

/** Prices the form. Figures that have been drawn then follow it. */
async function priceForm(asJob) {
  const priced = await result.run(async (request, price, tookJob) => {
    const names = form.names();
    const answer = await price('Pricing', request, asJob);
    pricedByJob = tookJob() ? JSON.stringify(request) : null;
    return () => {
      showWarnings(answer.warnings);
      return quote(answer, names);
    };
  });
  if (priced && !result.isStale) {
    figures.filter(({ panel }) => panel.isStale).forEach(({ panel, work }) => panel.run(work));
  }
}

function loadPreset() {
  form.load(PRESETS.find(({ id }) => id === byId('preset').value));
  priceForm(false);
}

async function copyCurl() {
  let request;
  try {
    request = await form.settledRequest();
  } catch (error) {
    if (!(error instanceof Dismissed)) {
      showFaults(error.errors);
    }
    return;
  }
  const isLong = needsJob(request) || JSON.stringify(request) === pricedByJob;
  const command = curlCommand(new URL(isLong ? 'v1/jobs' : 'v1/prices', document.baseURI).href, request, hasToken());
  byId('curl-text').textContent = command;
  try {
    await navigator.clipboard.writeText(command);
    byId('curl-note').textContent = hasToken() ? 'Copied. The command takes its token from $TOKEN.' : 'Copied.';
  } catch {
    // A page served over plain HTTP from another machine has no clipboard.
    byId('curl-note').textContent = 'The browser keeps the clipboard closed: copy the command from here.';
    byId('curl').open = true;
  }
  byId('curl').hidden = false;
}

setChildren(
  byId('preset'),
  Object.entries(PRESET_GROUPS).map(([label, presets]) =>
    html(
      'optgroup',
      { label },
      presets.map((preset) => html('option', { value: preset.id }, preset.label)),
    ),
  ),
);
byId('load-preset').addEventListener('click', loadPreset);
byId('trade').addEventListener('submit', (event) => {
  event.preventDefault();
  // In a narrow window the result is below the form.
  if (byId('quote').offsetTop > byId('trade').offsetTop) {
    byId('quote').scrollIntoView();
  }
  priceForm(false);
});
byId('price-as-job').addEventListener('click', () => priceForm(true));
byId('copy-curl').addEventListener('click', copyCurl);
byId('token').addEventListener('click', () => changeToken('Leave it empty to send none.').catch(ignoreDismissal));
byId('compared').addEventListener('change', markStale);
enableZoomButtons();
loadPreset();
