// Keeps the app correct on a page that the browser translates.
//
// Yew holds on to the nodes that it made. A translator replaces them (Chrome, with <font>), reuses
// them for other words (Firefox), and merges and reorders them. Yew would then update text that is
// no longer shown, or insert before a node that is gone, and panic.
//
// So scripts/site.sh routes the app's changes to the DOM through here, where a record is kept of
// what the app believes. Before the app changes a block of text that a translator has been at, the
// block is put back as recorded. The translator sees new text, and translates it again.
(() => {
  "use strict";

  /**
   * @typedef {object} Entry What the app believes of one of its nodes.
   * @property {Node} shown The node on the page. For text, it need not be the one that the app holds.
   * @property {Entry | undefined} parent
   * @property {Entry[]} children
   * @property {string | undefined} text
   * @property {boolean} isBlock Translators move no words into or out of it.
   */

  const BLOCK = /^(body|dd|dialog|div|dl|dt|footer|h[1-6]|header|li|main|nav|ol|p|section|table|td|textarea|th|tr|ul)$/;
  /** @type {WeakMap<Node, Entry>} */
  const entries = new WeakMap();
  /** The blocks that are known to be as recorded, until other scripts get a turn. @type {Set<Entry>} */
  const checked = new Set();
  let isTranslated = false;

  /** @param {Node} node @returns {Entry} */
  function entryOf(node) {
    let entry = entries.get(node);
    if (!entry) {
      const text = node instanceof Text ? node.data : undefined;
      const isBlock = node instanceof SVGElement || (node instanceof Element && BLOCK.test(node.localName));
      entry = { shown: node, parent: undefined, children: [], text, isBlock };
      entries.set(node, entry);
    }
    return entry;
  }

  /** Whether an element and the inline elements in it are as recorded. @param {Entry} entry @returns {boolean} */
  function isIntact(entry) {
    /** @type {Node | null} */
    let actual = entry.shown.firstChild;
    for (const child of entry.children) {
      if (actual !== child.shown) return false;
      if (child.text === undefined ? !child.isBlock && !isIntact(child) : actual.nodeValue !== child.text) return false;
      actual = actual.nextSibling;
    }
    return actual === null;
  }

  /**
   * Puts an element back as recorded. Its text gets new nodes, so that a translation of the old
   * words which is still on its way has nowhere to land.
   * @param {Entry} entry @returns {void}
   */
  function restore({ shown: element, children }) {
    for (const child of children) {
      if (child.text !== undefined) child.shown = new Text(child.text);
      else if (!child.isBlock) restore(child);
    }
    const wanted = new Set(children.map((child) => child.shown));
    for (const node of [...element.childNodes]) if (!wanted.has(node)) node.remove();
    // An element that is moved loses the focus, so those that are in order stay.
    const focused = document.activeElement;
    let next = element.firstChild;
    for (const node of wanted) {
      if (node === next) next = next.nextSibling;
      else element.insertBefore(node, next);
    }
    if (focused !== document.activeElement && focused instanceof HTMLElement) focused.focus({ preventScroll: true });
  }

  /**
   * Makes the block around an element safe to change.
   * @param {Entry} entry @param {Entry} [child] A child that the change relies on. @returns {void}
   */
  function prepare(entry, child) {
    let block = entry;
    while (!block.isBlock && block.parent) block = block.parent;
    // The body holds no text of the app's, and extensions keep elements there.
    if (block.shown === document.body) return;
    if (checked.has(block) && (!child || child.shown.parentNode === entry.shown)) return;
    if (checked.size === 0) queueMicrotask(() => checked.clear());
    checked.add(block);
    // A translator may have replaced the block itself with a copy.
    if (block.parent && !block.shown.isConnected) prepare(block.parent, block);
    // Chrome and Firefox change the page's language when they start.
    isTranslated ||= document.documentElement.lang !== "en" || !isIntact(block);
    if (isTranslated) restore(block);
  }

  /** @param {Entry} entry @returns {void} */
  function remove(entry) {
    if (entry.parent) {
      prepare(entry.parent, entry);
      entry.parent.children.splice(entry.parent.children.indexOf(entry), 1);
      entry.parent = undefined;
    }
    entry.shown.parentNode?.removeChild(entry.shown);
  }

  /** @param {Element} element @returns {Element} The same, back on the page if a copy had taken its place. */
  function shown(element) {
    const entry = element.isConnected ? undefined : entries.get(element);
    if (entry?.parent) prepare(entry.parent, entry);
    return element;
  }

  window.__alibiDom = {
    insertBefore(parentNode, node, nextNode) {
      const [parent, entry] = [entryOf(parentNode), entryOf(node)];
      const next = nextNode ? entryOf(nextNode) : undefined;
      if (entry === next) return node;
      remove(entry);
      prepare(parent, next);
      parentNode.insertBefore(entry.shown, next?.shown ?? null);
      parent.children.splice(next ? parent.children.indexOf(next) : parent.children.length, 0, entry);
      entry.parent = parent;
      return node;
    },
    removeChild(_, node) {
      remove(entryOf(node));
      return node;
    },
    setNodeValue(node, text = "") {
      const entry = entryOf(node);
      if (entry.parent) prepare(entry.parent, entry);
      const old = entry.shown;
      [entry.text, entry.shown] = [text, new Text(text)];
      old.parentNode?.replaceChild(entry.shown, old);
    },
    setAttribute: (element, name, value) => shown(element).setAttribute(name, value),
    removeAttribute: (element, name) => shown(element).removeAttribute(name),
  };
})();
