// What scripts/site.sh defines before sw.js runs.

declare const cached: {
  /** Changes with any part of the site. The page holds it too. */
  release: string;
  /** The files that the page loads. */
  files: string[];
};
