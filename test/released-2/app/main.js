export { default as page, html, title } from "./index.md";
