import { afterEach, expect, test, vi } from "vitest";
import { htmlRenderer, parse, render, tag, transform, v } from "../../src/index.ts";

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

const loaded = (source: string, options) => {
  const item = tag("item", {
    attributes: { of: v.optional(v.string()) },
    html: (_, __, { loaded }) => loaded,
    ...options,
  });
  return transform(parse(source, { tags: [item], file: "a.md" }));
};
const shown = async (source: string, options) => render(await loaded(source, options), htmlRenderer).value;

test("equal tags share an async load, unless the definition says otherwise", async () => {
  const source = '<item of="a" /> <item of="b" /> <item of=\'a\' /> <item of="a">x</item> <item of="a">x</item>';
  const counter =
    (calls = 0) =>
    async () =>
      ++calls;
  expect(await shown(source, { load: counter(), share: false })).toBe("<p>1 2 3 4 5</p>\n");
  let calls = 0;
  expect(await shown(source, { load: () => ++calls })).toBe("<p>1 2 3 4 5</p>\n");
  expect(await shown(source, { load: counter(), raw: true })).toBe("<p>1 2 1 3 3</p>\n");
});

test("attributes that JSON cannot tell apart are not shared", async () => {
  const attributes = { of: v.map(v.string(), (text) => new Set([text])) };
  const options = { attributes, share: true, load: ({ of }) => [...of][0] };
  expect(await shown('<item of="a" /> <item of="b" />', options)).toBe("<p>a b</p>\n");
});

test("a shared load that fails is reported at each tag", async () => {
  const load = vi.fn(() => Promise.reject(new Error("no")));
  const { diagnostics } = await loaded("<item />\n\n<item />", { load, share: true });
  expect(diagnostics.map(({ line, code }) => `${line} ${code}`)).toEqual(["1 load-failed", "3 load-failed"]);
  expect(load).toHaveBeenCalledTimes(1);
});

test.each([
  [undefined, 16],
  [3, 3],
  [Infinity, 200],
])("with a concurrency of %s, %i of 200 loads run at one time", async (concurrency, expected) => {
  let [running, most] = [0, 0];
  const load = async () => {
    most = Math.max(most, ++running);
    await new Promise(setImmediate);
    running--;
    return "x";
  };
  expect(await shown("<item />\n\n".repeat(200), { load, concurrency, share: false })).toBe("x\n".repeat(200));
  expect(most).toBe(expected);
});

test("a timeout counts from the start of a load, aborts its signal, and lets the next one run", async () => {
  vi.useFakeTimers();
  const signals = [];
  const load = ({ of }, { signal }) =>
    new Promise((resolve) => {
      signals.push(signal);
      if (of) setTimeout(resolve, 1500);
    });
  const document = loaded('<item />\n\n<item of="a" />', { load, timeout: 2, concurrency: 1 });
  await vi.advanceTimersByTimeAsync(3500);
  expect((await document).diagnostics).toMatchObject([
    { line: 1, code: "load-failed", message: "<item> could not be loaded: it took more than its timeout of 2 s" },
  ]);
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, false]);
  expect(vi.getTimerCount()).toBe(0);
});

test("a slow load without a timeout is named once, and still gives its value", async () => {
  vi.useFakeTimers();
  const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
  const output = shown("\n<item /> <item />", {
    load: () => new Promise((resolve) => setTimeout(resolve, 600_000, "x")),
  });
  await vi.advanceTimersByTimeAsync(600_000);
  expect(await output).toBe("<p>x x</p>\n");
  expect(warn.mock.calls).toEqual([
    ['proofmark: <item> at a.md:2 is still loading after 10 s: give the tag a "timeout"'],
  ]);
});

test.each([{ timeout: 0 }, { timeout: "5" }, { concurrency: -1 }, { concurrency: NaN }])(
  "tag refuses %o",
  (options) => {
    expect(() => tag("item", options)).toThrow('of tag "item" must be a number above 0');
  },
);
