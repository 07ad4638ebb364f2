export { toMarkdown } from "./render/markdown/serialize.ts";
