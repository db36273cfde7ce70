// Building elements. Children that are strings become text nodes, so no text is ever parsed as HTML.

export const byId = (id) => document.getElementById(id);

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

export function element(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

export function shape(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** Point an attribute at a blob, or at nothing, and free the blob that it held. */
export function setBlob(node, attribute, blob) {
  if (node.hasAttribute(attribute)) URL.revokeObjectURL(node.getAttribute(attribute));
  if (blob) node.setAttribute(attribute, URL.createObjectURL(blob));
  else node.removeAttribute(attribute);
}

/** The index that a key moves to in a list, if it is a key that moves. */
export function moved(key, index, count) {
  const target = {
    ArrowLeft: index - 1,
    ArrowUp: index - 1,
    ArrowRight: index + 1,
    ArrowDown: index + 1,
    Home: 0,
    End: count - 1,
  }[key];
  return target === undefined ? undefined : Math.max(0, Math.min(count - 1, target));
}
