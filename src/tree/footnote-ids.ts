/** The id of a footnote, or of its nth reference. The prefix is GitHub's, and keeps them apart from headings. */
export function footnoteId(identifier: string, reference?: number): string {
  if (reference === undefined) return `user-content-fn-${identifier}`;
  return `user-content-fnref-${identifier}${reference > 1 ? `-${reference}` : ""}`;
}
