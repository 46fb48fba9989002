// BusyBox commands with their input, each sized for 30 to 50 million instructions.

/** Lines of made-up words and numbers, the same on every machine. */
function text(lineCount) {
  let state = 1;
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const letter = () => String.fromCharCode(97 + below(26));
  const vocabulary = Array.from({ length: 500 }, () => Array.from({ length: 3 + below(7) }, letter).join(""));
  const word = () => vocabulary[below(vocabulary.length)];
  return Array.from({ length: lineCount }, () => `${word()} ${below(100000)} ${word()} ${word()}\n`).join("");
}

const tally = '{ count[$1]++; sum += $2 / 7 } END { for (word in count) words++; printf "%d %.6f\\n", words, sum }';

export const workloads = [
  { name: "sort", args: ["sort"], input: () => text(8500) },
  { name: "bzip2", args: ["bzip2"], input: () => text(2600) },
  { name: "sha256sum", args: ["sha256sum"], input: () => text(28000) },
  { name: "awk", args: ["awk", tally], input: () => text(4600) },
];
