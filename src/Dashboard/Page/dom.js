// Builds elements, and brings the document into line with them. Strings only ever become text nodes or attribute values.

const SVG = 'http://www.w3.org/2000/svg';

export const byId = id => document.getElementById(id);

export const h = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);

export const svg = (tag, attributes, ...children) => fill(document.createElementNS(SVG, tag), attributes, children);

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (isPresent(value)) element.setAttribute(name, value === true ? '' : value);
  }
  element.append(...nodesOf(children));
  return element;
}

const isPresent = value => value !== null && value !== undefined && value !== false;

const nodesOf = children =>
  children.flat(Infinity).filter(isPresent).map(child => child instanceof Node ? child : document.createTextNode(child));

/** Changes only what differs, so that a refresh keeps the focus, the selection and the scroll position. */
export function render(parent, ...children) {
  const wanted = nodesOf(children);
  const ahead = new Set([...parent.children].map(keyOf).filter(Boolean));
  let next = parent.firstChild;
  for (const node of wanted) {
    // Moving an element would take the focus from it, so those in its way go instead.
    while (ahead.has(keyOf(node)) && keyOf(next) !== keyOf(node)) {
      ahead.delete(keyOf(next));
      next = next.nextSibling;
      next.previousSibling.remove();
    }
    ahead.delete(keyOf(node));
    if (next?.nodeName === node.nodeName && keyOf(next) === keyOf(node)) {
      update(next, node);
      next = next.nextSibling;
    } else {
      parent.insertBefore(node, next);
    }
  }
  while (parent.childNodes.length > wanted.length) parent.lastChild.remove();
}

const keyOf = node => node.dataset?.key;

function update(old, node) {
  if (old.isEqualNode(node)) return;
  if (node.nodeType === Node.TEXT_NODE) {
    old.data = node.data;
    return;
  }
  for (const name of old.getAttributeNames()) {
    if (!node.hasAttribute(name)) old.removeAttribute(name);
  }
  for (const { name, value } of node.attributes) old.setAttribute(name, value);
  render(old, ...node.childNodes);
}
