// As much of a document as docs/js/ui/dom.js needs to build elements, so that tests can read what a page would show.

class Element {
  attributes = {};
  children = [];

  setAttribute(name, text) {
    this.attributes[name] = String(text);
  }

  append(child) {
    this.children.push(child);
  }

  get textContent() {
    return this.children.map((child) => (child instanceof Element ? child.textContent : child)).join("");
  }
}

export const document = { createElementNS: () => new Element() };

/** Finds the elements that have an attribute, at any depth of an element or of nested lists. */
export function having(attribute, content, found = []) {
  if (Array.isArray(content)) for (const item of content) having(attribute, item, found);
  if (content instanceof Element) {
    if (attribute in content.attributes) found.push(content);
    having(attribute, content.children, found);
  }
  return found;
}
