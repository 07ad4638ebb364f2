const LITERAL_LINKS = "The spec runs this example with literal autolinks off. They are always on here, as on GitHub.";
const ESCAPED_ADDRESS = `${LITERAL_LINKS} Like remark-gfm, Proofmark looks for addresses after escapes are resolved.`;
const COMMENTS = "Comments follow CommonMark 0.31, which allows `--` in them, and `<!-->`.";

/** The examples of GFM 0.29 whose HTML differs, by number, with the reason. */
export const gfmDeviations: Record<number, string> = {
  610: LITERAL_LINKS,
  614: ESCAPED_ADDRESS,
  616: LITERAL_LINKS,
  619: LITERAL_LINKS,
  620: LITERAL_LINKS,
  645: COMMENTS,
  646: COMMENTS,
};

/** The same for CommonMark 0.31.2. */
export const commonmarkDeviations: Record<number, string> = {
  602: LITERAL_LINKS,
  606: ESCAPED_ADDRESS,
  608: LITERAL_LINKS,
  611: LITERAL_LINKS,
  612: LITERAL_LINKS,
};
