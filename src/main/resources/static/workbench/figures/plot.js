// What the figures share: a frame with axes, and saving. Every style is an attribute, so a saved file stands alone.

import { html, svg } from '../dom.js';

export const WIDTH = 420;
export const HEIGHT = 462;
/** The square in which data is drawn. The title is above it, and the legend at the foot of the figure. */
export const AREA = { left: 56, top: 42, size: 348 };
export const LEGEND_TOP = 438;

export const label = (x, y, text, attributes) => svg('text', { x, y, ...attributes }, text);

export function blankPlot(description) {
  return svg('svg', {
    viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
    role: 'img',
    'aria-label': description,
    'font-family': 'Helvetica, Arial, sans-serif',
    'font-size': 11,
    fill: '#44506a',
  });
}

/** A plot's background and titles. */
export function backdrop(title, subtitle) {
  return [
    svg('rect', { width: WIDTH, height: HEIGHT, fill: '#fff' }),
    label(AREA.left, 16, title, { 'font-size': 13, 'font-weight': 600, fill: '#16213a' }),
    label(AREA.left, 33, subtitle),
  ];
}

/** The frame and both axes. An axis is {title, ticks}, and a tick {at, text}, with `at` from 0 to 1 along the axis. */
export function axes(x, y, { grid = false } = {}) {
  const { left, top, size } = AREA;
  const bottom = top + size;
  const across = ({ at }) => left + at * size;
  const up = ({ at }) => bottom - at * size;
  const marks = (length) =>
    [
      ...x.ticks.map((tick) => `M${across(tick)} ${bottom}v${-length}`),
      ...y.ticks.map((tick) => `M${left} ${up(tick)}h${length}`),
    ].join('');
  return svg(
    'g',
    { class: 'axes', 'text-anchor': 'middle' },
    grid && svg('path', { d: marks(size), stroke: '#e6eaf1' }),
    svg('path', { d: `M${left} ${top}h${size}v${size}h${-size}z${marks(-4)}`, fill: 'none', stroke: '#8792a8' }),
    x.ticks.map((tick) => label(across(tick), bottom + 17, tick.text)),
    y.ticks.map((tick) => label(left - 7, up(tick) + 4, tick.text, { 'text-anchor': 'end' })),
    label(left + size / 2, bottom + 34, x.title),
    label(0, 0, y.title, { transform: `translate(12 ${top + size / 2}) rotate(-90)` }),
  );
}

/** A plot with a button that saves it as it is shown. */
export function downloadable(plot, fileName) {
  const click = () => {
    const href = URL.createObjectURL(
      new Blob([new XMLSerializer().serializeToString(plot)], { type: 'image/svg+xml' }),
    );
    html('a', { href, download: fileName }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  return html(
    'figure',
    {},
    plot,
    html(
      'button',
      { type: 'button', class: 'quiet download', 'aria-label': `Download SVG: ${fileName}`, click },
      '↓ SVG',
    ),
  );
}
