// A reporter that ends the run with the tests that skipped, and their reasons.
import type { FullConfig, Reporter, Suite, TestCase } from "@playwright/test/reporter";

export default class Skips implements Reporter {
  private tests: TestCase[] = [];

  onBegin(_: FullConfig, suite: Suite): void {
    this.tests = suite.allTests();
  }

  onEnd(): void {
    const skipped = this.tests.filter((test) => test.expectedStatus === "skipped");
    console.log(`Playwright tests that skipped: ${skipped.length}`);
    for (const { title, annotations } of skipped) {
      console.log(`skipped: ${title}: ${annotations.find(({ type }) => type === "skip")?.description ?? "no reason is given"}`);
    }
  }
}
