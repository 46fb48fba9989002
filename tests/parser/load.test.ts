import { symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { formatDiagnostic, placeOf } from "../../parser/source.js";
import { LoadError } from "../../parser/text.js";
import { scratch } from "../support/environment.js";
import { archiveOf, library, load, page, tarOf } from "./xml-fixtures.js";

const release = { "frob.xml": page(), "library.xml": library({ "toy/Gear": "integer Gear;" }) };
const inFolder = (folder, files) => Object.fromEntries(Object.entries(files).map(([n, t]) => [`${folder}/${n}`, t]));
const loadArchive = (bytes) => load([join(scratch({ "r.tar.gz": bytes }), "r.tar.gz")]);

describe("paths", () => {
  test("a folder is read in order of name, past hidden files and link loops", async () => {
    const folder = scratch({ "b.asl": "integer B;", "a/z.asl": "integer Z;", ".#b.asl": "?", "notes.txt": "?" });
    symlinkSync(folder, join(folder, "a/loop"));
    expect((await load([folder])).files).toEqual(["user a/z.asl", "user b.asl"]);
  });

  test("no file is loaded twice, and the bundled folder keeps its roles", async () => {
    const root = scratch({ "stdlib/s.asl": "integer S;", "glue/g.asl": "integer G;", "own/o.asl": "integer O;" });
    const { files } = await load([root, join(root, "own/o.asl")], root);
    expect(files).toEqual(["standard stdlib/s.asl", "user own/o.asl"]);
  });

  test("an archive and its folder give the same declarations and places", async () => {
    const files = inFolder("toy", release);
    const places = ({ declarations }) => declarations.map((each) => `${each.name} ${placeOf(each.span)}`);
    const expected = ["Gear library.xml:2", "FROB frob.xml:3"];
    expect(places(await load([scratch(files)]))).toEqual(expected);
    expect(places(await loadArchive(archiveOf({ ...files, "toy/._frob.xml": "\0\u0005" })))).toEqual(expected);
  });

  test("releases combine, sharing a library", async () => {
    const second = scratch({ ...release, "frob.xml": page({ id: "TWIDDLE" }) });
    const { declarations } = await load([scratch(release), second]);
    expect(declarations.map((each) => each.name)).toEqual(["Gear", "FROB", "TWIDDLE"]);
  });

  test("an _OPT twin is passed over, but two releases in one path are refused", async () => {
    const twin = { "toy_OPT/frob.xml": page({ id: "OTHER" }) };
    expect((await load([scratch({ ...inFolder("toy", release), ...twin })])).instructions).toHaveLength(1);
    await expect(load([scratch({ ...inFolder("old", release), ...twin })])).rejects.toThrow(/several.*old, toy_OPT/);
  });

  test.each([
    ["absent", /absent: no such file/],
    ["empty", /empty: holds no specification/],
    ["empty/notes.txt", /notes.txt: expected a folder/],
    ["huge.asl", /huge.asl: is larger than the limit of 64 MiB/],
  ])("%s is refused", async (name, message) => {
    const folder = scratch({ "empty/notes.txt": "", "empty/other.xml": "<other/>", "huge.asl": "" });
    truncateSync(join(folder, "huge.asl"), 65 << 20);
    const loading = load([join(folder, name)]);
    await expect(loading).rejects.toThrow(message);
    await expect(loading).rejects.toBeInstanceOf(LoadError);
  });
});

describe("a bad archive", () => {
  const whole = archiveOf(release);
  const flipped = Buffer.from(whole);
  flipped[whole.length - 6] ^= 1;
  test.each([
    ["cut short", whole.subarray(0, whole.length >> 1), /r.tar.gz: the archive is truncated or corrupt/],
    ["cut before compression", gzipSync(tarOf(release).subarray(0, -1024)), /truncated or corrupt/],
    ["with a wrong checksum", flipped, /truncated or corrupt/],
    ["of no bytes", "", /truncated or corrupt/],
    ["not compressed", "plain text", /truncated or corrupt/],
    ["not a tar", gzipSync("x".repeat(2000)), /truncated or corrupt/],
    ["compressed twice", gzipSync(whole), /compressed twice/],
    ["with ..", archiveOf({ "toy/../../x.txt": "" }), /member "toy\/..\/..\/x.txt" leaves/],
    ["with an absolute path", archiveOf({ "/x.xml": "" }), /member "\/x.xml" leaves/],
    ["with a link", archiveOf({ out: { type: "SymbolicLink", linkpath: ".." } }), /member "out" is a link/],
    ["with a huge member", archiveOf({ "x.bin": { size: 2 ** 32 } }), /"x.bin" is larger than the limit of 512 MiB/],
    ["with broken XML", archiveOf({ "toy/x.xml": "<instructionsection>\n</b>" }), /r.tar.gz\/toy\/x.xml:2:4: broken/],
  ])("%s", async (_, bytes, message) => {
    await expect(loadArchive(bytes)).rejects.toThrow(message);
  });
});

describe("glue", () => {
  const root = {
    "glue/any/a.asl": "integer A;",
    "glue/fits/a.asl": "__glue_for Gear, FROB_only;",
    "glue/fits/b.asl": "integer B;",
    "glue/other/a.asl": "__glue_for Gear;",
    "glue/other/b.asl": "__glue_for Sprocket;",
    "glue/other/below/c.asl": "not even ASL (",
  };

  test("is chosen a folder at a time, by the names that the release declares", async () => {
    const { files, diagnostics } = await load([scratch(release)], scratch(root));
    expect(files).toEqual([
      "release library.xml",
      "glue glue/any/a.asl",
      "glue glue/fits/a.asl",
      "glue glue/fits/b.asl",
    ]);
    expect(diagnostics).toEqual([]);
  });

  test("is left out without a release", async () => {
    expect((await load([scratch({ "u.asl": "integer U;" })], scratch(root))).files).toEqual(["user u.asl"]);
  });
});

describe("an erratum", () => {
  const erratum = (name, before, after) => `__erratum "${name}" replace "${before}" with "${after}" because "a typo";`;

  test("mends a syntax error and leaves later text in its place", async () => {
    const folder = scratch({ "library.xml": library({ "toy/Gear": "integer ) Gear; integer Cog;" }) });
    expect((await load([folder])).diagnostics).not.toEqual([]);
    const root = scratch({ "glue/errata.asl": erratum("toy/Gear", ") Gear", "LongerGear") });
    const { declarations, diagnostics } = await load([folder], root);
    expect(diagnostics).toEqual([]);
    expect(declarations[0].name).toBe("LongerGear");
    const { source } = declarations[1].span;
    const line = library({ "toy/Gear": "integer ) Gear; integer Cog;" }).split("\n")[1];
    expect(source.locate(source.text.indexOf("Cog"))).toEqual({ line: 2, column: line.indexOf("Cog") + 1 });
  });

  test("patches every block of its name", async () => {
    const { instructions } = await load([scratch({ ...release, "e.asl": erratum("toy/FROB", "target", "goal") })]);
    expect(instructions[0].encodings[0].decode[0].variables[0].name).toBe("goal");
    expect(instructions[0].execute[0].target.name).toBe("goal");
  });

  test.each([
    ["toy/FROB", /e.asl:1:1: this erratum is stale: block "toy\/FROB" does not contain "gone"/],
    ["toy/Lost", /e.asl:1:1: this erratum is stale: there is no block "toy\/Lost"/],
  ])("that matches nothing in %s is an error", async (name, message) => {
    const { diagnostics } = await load([scratch({ ...release, "e.asl": erratum(name, "gone", "new") })]);
    expect(diagnostics.map(formatDiagnostic)).toEqual([expect.stringMatching(message)]);
  });
});
