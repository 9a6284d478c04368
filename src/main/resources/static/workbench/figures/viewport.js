// The square of the plane that both meshes show, and the pointer and keys that move it.

import { AREA, WIDTH } from './plot.js';

/** Closer than this, the axes' labels no longer fit. */
const MAX_ZOOM = 4096;

export class Viewport {
  #extent;
  #onChange;
  #frame = 0;

  /** Starts on all of [−extent, extent]². `onChange` is called at most once a frame. */
  constructor(extent, onChange) {
    this.#extent = extent;
    this.#onChange = onChange;
    Object.assign(this, { left: -extent, bottom: -extent, span: 2 * extent });
  }

  reset() {
    this.zoom(1 / MAX_ZOOM);
  }

  /** Magnifies about a point, given as fractions of the square from its lower left corner. */
  zoom(factor, [u, v] = [0.5, 0.5]) {
    const span = clamp(this.span / factor, (2 * this.#extent) / MAX_ZOOM, 2 * this.#extent);
    this.left += u * (this.span - span);
    this.bottom += v * (this.span - span);
    this.span = span;
    this.move(0, 0);
  }

  /** Moves by fractions of the square, and no further than the mesh's edge. */
  move(du, dv) {
    this.left = clamp(this.left + du * this.span, -this.#extent, this.#extent - this.span);
    this.bottom = clamp(this.bottom + dv * this.span, -this.#extent, this.#extent - this.span);
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(this.#onChange);
  }

  /** Lets a plot steer the view. */
  follow(plot) {
    const placeOf = ({ clientX, clientY }) => {
      const box = plot.getBoundingClientRect();
      const scale = WIDTH / box.width;
      return [
        ((clientX - box.left) * scale - AREA.left) / AREA.size,
        1 - ((clientY - box.top) * scale - AREA.top) / AREA.size,
      ];
    };
    const keys = {
      '+': () => this.zoom(2),
      '=': () => this.zoom(2),
      '-': () => this.zoom(0.5),
      0: () => this.reset(),
      ArrowLeft: () => this.move(-0.2, 0),
      ArrowRight: () => this.move(0.2, 0),
      ArrowDown: () => this.move(0, -0.2),
      ArrowUp: () => this.move(0, 0.2),
    };
    let grip;
    plot.tabIndex = 0;
    plot.addEventListener('keydown', (event) => {
      if (keys[event.key] && !event.ctrlKey && !event.metaKey && !event.altKey) {
        event.preventDefault();
        keys[event.key]();
      }
    });
    plot.addEventListener('dblclick', (event) => this.zoom(event.shiftKey ? 0.5 : 2, placeOf(event)));
    // The wheel alone still scrolls the page. A pinch on a trackpad arrives as Ctrl and the wheel.
    plot.addEventListener(
      'wheel',
      (event) => {
        if (event.ctrlKey || event.metaKey) {
          event.preventDefault();
          this.zoom(2 ** clamp(-event.deltaY / 100, -1, 1), placeOf(event));
        }
      },
      { passive: false },
    );
    plot.addEventListener('pointerdown', (event) => {
      plot.setPointerCapture(event.pointerId);
      grip = placeOf(event);
    });
    plot.addEventListener('pointermove', (event) => {
      if (plot.hasPointerCapture(event.pointerId)) {
        const place = placeOf(event);
        this.move(grip[0] - place[0], grip[1] - place[1]);
        grip = place;
      }
    });
  }
}

const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
