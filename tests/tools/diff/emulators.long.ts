import { expect, test } from "vitest";
import { lacksShared } from "../../support/environment.js";
import { emulators, replayVectors, vectors } from "./emulators.js";

for (const { name, open, lacking } of emulators) {
  test.skipIf(lacking || lacksShared(vectors))(`${name} gives every recorded A64 answer`, async () => {
    const { recorded, actual } = await replayVectors(open);
    expect(recorded.length).toBeGreaterThan(26_000);
    for (const [index, state] of actual.entries()) expect(state).toEqual(recorded[index]);
  });
}
