// What scripts/site.sh and wasm-bindgen define before boot.js runs, and what it leaves for the app.

/** The programs that run in workers: the solver, and layout with the file readers. */
type Program = "worker" | "background";

declare const release: {
  /** By this the service worker knows the page as its own. */
  id: string;
  /** URLs: of files beside the page, or in the one-file version of the data itself. */
  app: string;
  worker: string;
  background: string;
  notices: string;
  /** The size of the programs that the first verdict needs. */
  bytes: number;
  offline: boolean;
};

declare function wasm_bindgen(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;

interface Window {
  __alibiWorkerUrl?: string;
  __alibiBackgroundUrl?: string;
  __alibiCompiled: WebAssembly.Module[];
  __alibiNoticesUrl?: string;
  /** Set by too-old.js, once it has said why. */
  __alibiIsRefused?: boolean;
  /** From translation.js. The app's bindings call these in place of the DOM's own. */
  __alibiDom: {
    insertBefore(parent: Node, node: Node, next: Node | null | undefined): Node;
    removeChild(parent: Node, node: Node): Node;
    setNodeValue(node: Node, text?: string): void;
    setAttribute(element: Element, name: string, value: string): void;
    removeAttribute(element: Element, name: string): void;
  };
}
