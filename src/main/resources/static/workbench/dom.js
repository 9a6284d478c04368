// Builds elements. A string child becomes a text node, so nothing that a user wrote is ever read as markup.

export const byId = (id) => document.getElementById(id);

/** An HTML element. An attribute that is a function is a listener for the event of that name. */
export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/** An SVG element, as {@link html}. */
export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

/** Replaces an element's children. Lists are flattened; null, undefined and false are left out. */
export function setChildren(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(isPresent));
  return element;
}

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') {
      element.addEventListener(name, value);
    } else if (isPresent(value)) {
      element.setAttribute(name, value === true ? '' : value);
    }
  }
  return setChildren(element, children);
}

const isPresent = (value) => value !== null && value !== undefined && value !== false;
