export { fromRemark, type RemarkStages } from "./unified/from-remark.ts";
export { type RemarkOptions, remarkProofmark as default } from "./unified/remark-plugin.ts";
