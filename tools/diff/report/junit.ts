import { REPORT_FORMAT, type Report } from "../campaign/results.js";
import { counted, failureText, groupHeading, groupText, totalsText } from "./text.js";

interface TestCase {
  readonly kind: string;
  readonly name: string;
  readonly result?: "failure" | "error" | "skipped" | undefined;
  readonly message: string;
  readonly detail: string;
}

/** XML has no way to write most control characters, or half of a surrogate pair. */
function escaped(text: string): string {
  return text
    .replace(/[^\P{Cc}\n\t]|\p{Cs}|[\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function element({ kind, name, result, message, detail }: TestCase): string {
  const body =
    result === undefined
      ? `<system-out>${escaped(detail)}</system-out>`
      : `<${result} message="${escaped(message)}">${escaped(detail)}</${result}>`;
  return `    <testcase classname="armature.diff.${kind}" name="${escaped(name)}">${body}</testcase>`;
}

/** A test for the campaign, one for each group of mismatches, and one for each reason to skip cases. */
export function junitText(report: Report): string {
  const { results, campaign, complete, failures } = report;
  const tests: TestCase[] = [
    {
      kind: "campaign",
      name: "every case was run",
      result: complete ? undefined : "error",
      message: `stopped after ${counted(results.cases, "case")}`,
      detail: [totalsText(report), ...failures.map(failureText)].join("\n"),
    },
    ...results.groups.map(
      (group): TestCase => ({
        kind: group.verdict,
        name: `${group.encoding}: ${group.reason}`,
        result: group.verdict === "bug" ? "failure" : undefined,
        message: groupHeading(group),
        detail: groupText(group),
      }),
    ),
    ...Object.entries(results.skipped).map(
      ([name, count]): TestCase => ({
        kind: "skipped",
        name,
        result: "skipped",
        message: counted(count, "case"),
        detail: "",
      }),
    ),
  ];
  const count = (result: TestCase["result"]): number => tests.filter((test) => test.result === result).length;
  const totals = `tests="${tests.length}" failures="${count("failure")}" errors="${count("error")}"`;
  const properties = Object.entries({ armatureDiff: REPORT_FORMAT, ...campaign }).filter(([, value]) => value !== null);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite name="armature diff" ${totals} skipped="${count("skipped")}">`,
    "    <properties>",
    ...properties.map(([name, value]) => `      <property name="${name}" value="${escaped(String(value))}"/>`),
    "    </properties>",
    ...tests.map(element),
    "  </testsuite>",
    "</testsuites>\n",
  ].join("\n");
}
