/** Styles for titles and marked lines. Colours need none: they follow the page's `color-scheme`. */
export const highlightCss: string = `pre.highlight{overflow-x:auto}
pre>code:has(>.marked){display:block;width:max-content;min-width:100%}
pre .marked{display:inline-block;box-sizing:content-box;min-width:100%;margin:0 -.75em;padding:0 .75em;color:inherit;background:light-dark(#fffdf0,#1c2230);box-shadow:inset .25em 0 light-dark(#bf8700,#4493f8)}
pre .marked:empty::before{content:" "}
.code-block{margin:1em 0}
.code-block>figcaption{padding:.35em 0;font:600 .85em ui-monospace,monospace;overflow-wrap:anywhere}
.code-block>pre{margin:0}
`;
