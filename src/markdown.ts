export { stringify } from "./render/markdown/serialize.ts";
